package io.lindley.runner.verify;

import io.lindley.base.text.Numbers;
import io.lindley.runner.cli.execution.Results;
import io.lindley.runner.html.Curve;
import io.lindley.runner.html.Page;
import io.lindley.runner.html.Plot;
import io.lindley.runner.output.Json;
import io.lindley.runner.output.Table;
import io.lindley.runner.output.Words;
import io.lindley.runner.verify.Check.Relation;
import io.lindley.runner.verify.Claim.Finding;
import io.lindley.stats.Interval;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The verdicts of one run of verify, in each form of output. */
record Verification(List<Finding> findings, long seed, double seconds, boolean allRows) implements Results {
    boolean passed() {
        return findings.stream().allMatch(Finding::passed);
    }

    List<Check> checks() {
        return findings.stream().flatMap(finding -> finding.checks().stream()).toList();
    }

    /**
     * Bonferroni's bound, which needs no independence. A true claim fails only if an interval misses, and a check that
     * the limit has come closer reads two intervals.
     */
    double falseAlarmRate() {
        int intervals = checks().stream()
                .mapToInt(check -> check.relation() == Relation.CLOSER ? 2 : 1)
                .sum();
        return intervals / Math.rint(1 / Laboratory.MISS_RATE);
    }

    static String verdict(boolean passed) {
        return passed ? "pass" : "fail";
    }

    private String summary() {
        List<String> failed = findings.stream()
                .filter(finding -> !finding.passed())
                .map(finding -> finding.claim().name())
                .toList();
        String count = findings.size() + (findings.size() == 1 ? " claim, " : " claims, ") + checks().size()
                + " checks, seed " + seed + ", " + Numbers.text(seconds, 2) + " s";
        return failed.isEmpty() ? "PASS: " + count : "FAIL: " + String.join(", ", failed) + "; of " + count;
    }

    private String falseAlarms() {
        return "Each interval has " + Numbers.text(100 * (1 - Laboratory.MISS_RATE), 8)
                + "% confidence, so the chance of any false alarm is at most " + Numbers.text(falseAlarmRate(), 4)
                + ".";
    }

    @Override
    public String text() {
        StringBuilder text = new StringBuilder();
        for (Finding finding : findings) {
            Claim claim = finding.claim();
            List<Check> shown = finding.checks().stream()
                    .filter(check -> allRows || isTelling(check, finding))
                    .toList();
            text.append(heading(finding) + " (" + claim.citation() + ")\n")
                    .append((claim.statement() + "\n" + table(shown).text()).indent(2));
            failedCommands(finding).forEach(command -> text.append("  " + command + "\n"));
            text.append('\n');
        }
        if (!allRows) {
            text.append("Of a question's rows that agree, only the farthest is shown; --all-rows shows the rest.\n");
        }
        return text + falseAlarms() + "\n" + summary() + "\n";
    }

    private static String heading(Finding finding) {
        return finding.claim().name() + ": " + (finding.passed() ? "pass" : "FAIL");
    }

    private static Stream<String> failedCommands(Finding finding) {
        return finding.checks().stream()
                .filter(check -> !check.passed())
                .map(check -> "To repeat: " + check.command())
                .distinct();
    }

    /** Whether the check failed, is of a limit or a difference, or came nearest of its question's to failing. */
    private static boolean isTelling(Check check, Finding finding) {
        return !check.passed()
                || check.relation() != Relation.EQUALS
                || finding.checks().stream()
                        .filter(other -> other.relation() == Relation.EQUALS
                                && other.command().equals(check.command()))
                        .max(Comparator.comparingDouble(other -> Math.abs(other.score())))
                        .orElseThrow()
                        .equals(check);
    }

    private static Table table(List<Check> checks) {
        return new Table(
                List.of("model", "row", "estimate", "theory", "verdict"),
                checks.stream()
                        .map(check -> List.of(
                                check.model(),
                                check.estimate().row().toString(),
                                estimate(check.estimate().interval()),
                                expectation(check),
                                check.passed() ? "pass" : check.isTooWide() ? "FAIL: too wide to tell" : "FAIL"))
                        .toList());
    }

    private static String estimate(Interval interval) {
        String value = number(interval.estimate(), 5);
        return interval.isBounded() ? value + " +- " + number((interval.high() - interval.low()) / 2, 2) : value;
    }

    private static String expectation(Check check) {
        String reference = number(check.reference(), 5);
        String percent = number(100 * check.share(), 2) + "%";
        return switch (check.relation()) {
            case EQUALS -> reference;
            case DIFFERS -> "not " + reference;
            case NEAR -> "limit " + reference + ", within " + percent;
            case CLOSER -> "limit " + reference + ", was " + percent + " off";
        };
    }

    private static String number(double value, int digits) {
        return Double.isNaN(value) ? "none" : Double.isInfinite(value) ? "infinite" : Numbers.text(value, digits);
    }

    @Override
    public String json() {
        return VerificationJson.of(this);
    }

    @Override
    public String csv() {
        List<List<String>> rows = new ArrayList<>();
        for (Finding finding : findings) {
            for (Check check : finding.checks()) {
                Interval interval = check.estimate().interval();
                rows.add(List.of(
                        finding.claim().name(),
                        check.estimate().row().toString(),
                        Json.digits(interval.estimate()),
                        Json.digits(interval.low()),
                        Json.digits(interval.high()),
                        Words.of(check.relation()),
                        Json.digits(check.reference()),
                        Json.digits(check.share()),
                        verdict(check.passed()),
                        check.command()));
            }
        }
        String header = "claim,row,estimate,ci_low,ci_high,relation,reference,within,verdict,command";
        return new Table(List.of(header.split(",", -1)), rows).csv();
    }

    @Override
    public Page page() {
        Page page = new Page("Simulators against theory")
                .text(summary() + ". " + falseAlarms())
                .plot(scores());
        for (Finding finding : findings) {
            Table table = table(finding.checks());
            page.heading(heading(finding))
                    .text(finding.claim().statement() + " (" + finding.claim().citation() + ")")
                    .warnings(failedCommands(finding).toList())
                    .table(table.header(), table.rows());
        }
        return page;
    }

    private Plot scores() {
        List<Check> agreeing = checks().stream()
                .filter(check -> check.relation() == Relation.EQUALS)
                .toList();
        double limit = Interval.student(0, 1, Double.MAX_VALUE, 1 - Laboratory.MISS_RATE)
                .high();
        Plot plot = new Plot("Estimates against exact values; the lines mark a failure", "check", "standard errors off")
                .xNames(agreeing.stream()
                        .map(check -> check.estimate().row() + ", " + check.model())
                        .toList())
                .guide(limit)
                .guide(-limit);
        double[] x = IntStream.rangeClosed(1, agreeing.size()).asDoubleStream().toArray();
        for (boolean passed : new boolean[] {true, false}) {
            double[] y = agreeing.stream()
                    .mapToDouble(check -> check.passed() == passed ? check.score() : Double.NaN)
                    .toArray();
            plot.add(Curve.points(verdict(passed), x, y).inColour(passed ? Curve.Colour.BLUE : Curve.Colour.RED));
        }
        return plot;
    }

    @Override
    public List<String> warnings() {
        return List.of();
    }
}
