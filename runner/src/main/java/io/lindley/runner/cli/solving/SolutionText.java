package io.lindley.runner.cli.solving;

import io.lindley.base.text.Numbers;
import io.lindley.engine.Estimate;
import io.lindley.runner.output.ClassNames;
import io.lindley.runner.output.Facts;
import io.lindley.runner.output.ReportText;
import io.lindley.runner.output.Table;
import io.lindley.runner.output.Words;
import io.lindley.solve.Candidate;
import io.lindley.solve.Solution;
import io.lindley.solve.Target;
import io.lindley.solve.Unknown;
import io.lindley.stats.Interval;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A solution for people: a few sentences, and the values that they rest on.
 *
 * @param confidence NaN for the figures of a given trace, which have no intervals
 * @param timeLimit in seconds; infinite if there was none, or if an interrupt came first
 * @param seconds the time that the search took
 */
public record SolutionText(Solution solution, ClassNames classes, double confidence, double timeLimit, double seconds) {
    private static final int FIGURE_DIGITS = 7;

    /** The answer as a table's cell. */
    public String cell() {
        return solution.answer().map(answer -> Numbers.text(answer.value())).orElse("none");
    }

    /** The answer, its neighbour, and how sure they are. */
    List<String> sentences() {
        return solution.wasStopped() || solution.obstacle().isPresent()
                ? List.of(finding())
                : List.of(finding(), doubt().orElseGet(this::assurance));
    }

    String finding() {
        String targets = solution.targets().stream().map(classes::shown).collect(Collectors.joining(" and "));
        Optional<Candidate> neighbour = solution.neighbour();
        if (solution.wasStopped()) {
            String values = solution.candidates().stream()
                    .map(each -> Numbers.text(each.value()))
                    .collect(Collectors.joining(", "));
            return "The search was stopped before it had an answer, " + stop() + ". "
                    + (values.isEmpty() ? "It had tried no value." : "Values tried: " + values + ".");
        }
        if (solution.obstacle().isPresent()) {
            return "Nothing meets " + targets + ": " + solution.obstacle().get() + ".";
        }
        if (solution.answer().isEmpty()) {
            return "Nothing meets " + targets + whyNone(neighbour.orElseThrow());
        }
        String superlative = switch (solution.unknown()) {
            case SERVERS -> "the fewest to meet ";
            case CAPACITY -> "the least to meet ";
            case LOAD -> neighbour.isPresent() ? "the largest to meet " : "the largest that is searched, and it meets ";
        };
        return "The answer is " + name(solution.answer().get()) + ", " + superlative + targets + ".";
    }

    private String whyNone(Candidate closest) {
        if (!solution.isConflict()) {
            return ", not even " + name(closest) + ".";
        }
        return solution.unknown() == Unknown.CAPACITY
                ? ": more capacity helps one target and harms another."
                : ": one target needs " + name(closest) + ", where another is already missed.";
    }

    private String stop() {
        return Double.isFinite(timeLimit)
                ? "by the time limit of " + Numbers.text(timeLimit, 3) + " s"
                : "by an interrupt after " + Numbers.text(seconds, 2) + " s";
    }

    private boolean isOfATrace() {
        return Double.isNaN(confidence);
    }

    private String assurance() {
        if (isOfATrace()) {
            return "This holds for the trace as it is. Another day's may need another answer.";
        }
        boolean simulated = shown().stream().anyMatch(each -> each.basis() == Candidate.Basis.SIMULATED);
        return simulated
                ? "The " + Numbers.text(100 * confidence, 8) + "% intervals confirm it."
                : "This rests on exact values.";
    }

    /** Why the answer is not sure, if it is not. */
    Optional<String> doubt() {
        if (solution.isSure() || solution.wasStopped()) {
            return Optional.empty();
        }
        List<Candidate> unsure =
                shown().stream().filter(each -> !each.verdict().isSure()).toList();
        String cause;
        if (unsure.stream().anyMatch(each -> each.basis() == Candidate.Basis.NEARLY_UNSTABLE)) {
            cause = "the next value has a load too near 1 to simulate, and was taken to miss.";
        } else if (unsure.stream().flatMap(each -> each.estimates().stream()).anyMatch(SolutionText::lacksInterval)) {
            cause = "a target's row has no interval, so only its estimate was compared.";
        } else {
            String values = Stream.of(solution.answer(), solution.neighbour())
                    .flatMap(Optional::stream)
                    .filter(unsure::contains)
                    .map(this::name)
                    .collect(Collectors.joining(" or "));
            cause = solution.wasCutShort()
                    ? "the search was stopped " + stop() + "."
                    : "the budget cannot tell whether the targets are met" + (values.isEmpty() ? "" : " with " + values)
                            + ", so give more replications.";
        }
        String bounds = Stream.of(
                        solution.surelyMet().map(each -> "surely met with " + name(each)),
                        solution.surelyMissed().map(each -> "surely missed with " + name(each)))
                .flatMap(Optional::stream)
                .collect(Collectors.joining(", and "));
        return Optional.of(
                "The answer is unsure: " + cause + (bounds.isEmpty() ? "" : " The targets are " + bounds + "."));
    }

    private static boolean lacksInterval(Estimate row) {
        return !row.interval().isBounded() && Double.isNaN(row.exact());
    }

    private String name(Candidate candidate) {
        String value = Numbers.text(candidate.value());
        return switch (solution.range().name()) {
            case "servers" -> Facts.count((long) candidate.value(), "server");
            case "capacity", "load" -> "a " + solution.range().name() + " of " + value;
            default -> solution.range().name() + " = " + value;
        };
    }

    /** The answer and its neighbour, and the nearest sure value on each side. If the search was stopped before it had them, all that it tried. */
    private List<Candidate> shown() {
        if (solution.wasStopped()) {
            return solution.candidates();
        }
        return Stream.of(solution.answer(), solution.neighbour(), solution.surelyMet(), solution.surelyMissed())
                .flatMap(Optional::stream)
                .distinct()
                .sorted(Comparator.comparingDouble(Candidate::value))
                .toList();
    }

    /** A row for each target at each value that the answer rests on. Columns may be empty throughout. */
    public Table table() {
        List<String> header = new ArrayList<>(List.of(solution.range().name(), "target"));
        header.addAll(isOfATrace() ? List.of("value") : ReportText.numberColumns(confidence));
        header.add("verdict");
        List<List<String>> rows = new ArrayList<>();
        for (Candidate candidate : shown()) {
            for (int i = 0; i < solution.targets().size(); i++) {
                Target target = solution.targets().get(i);
                Estimate estimate = candidate.estimates().isEmpty()
                        ? new Estimate(target.row(), Interval.UNKNOWN, Double.NaN, Double.NaN)
                        : candidate.estimates().get(i);
                List<String> cells = new ArrayList<>(
                        List.of(Numbers.text(candidate.value()), classes.shown(decidedBy(target, estimate))));
                cells.addAll(numbers(estimate));
                cells.add(verdict(candidate, i));
                rows.add(cells);
            }
        }
        return new Table(header, rows);
    }

    /** A target that holds at each time is shown at its worst. */
    private static Target decidedBy(Target target, Estimate estimate) {
        return Stream.of("t", "from", "to").anyMatch(estimate.row().at()::containsKey)
                ? target.on(estimate.row())
                : target;
    }

    private List<String> numbers(Estimate estimate) {
        return isOfATrace()
                ? List.of(Numbers.text(estimate.value(), FIGURE_DIGITS))
                : ReportText.numbers(
                        new Estimate(estimate.row(), estimate.interval(), estimate.exact(), Double.NaN), false);
    }

    private static String verdict(Candidate candidate, int target) {
        return switch (candidate.basis()) {
            case UNSTABLE -> "missed: no steady state";
            case NEARLY_UNSTABLE -> "probably missed: load too near 1";
            default ->
                candidate.replications() == 0
                                && Double.isNaN(
                                        candidate.estimates().get(target).exact())
                        ? "not judged"
                        : Words.of(candidate.verdicts().get(target)).replace('-', ' ');
        };
    }
}
