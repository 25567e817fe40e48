package io.lindley.runner.cli.solving;

import io.lindley.base.text.Numbers;
import io.lindley.engine.Estimate;
import io.lindley.runner.output.Facts;
import io.lindley.runner.output.ReportText;
import io.lindley.runner.output.Table;
import io.lindley.runner.output.Words;
import io.lindley.solve.Candidate;
import io.lindley.solve.Solution;
import io.lindley.solve.Target;
import io.lindley.solve.Unknown;
import io.lindley.solve.Verdict;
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
 */
public record SolutionText(Solution solution, double confidence) {
    private static final int FIGURE_DIGITS = 7;

    /** The answer as a table's cell. */
    public String cell() {
        return solution.answer().map(answer -> Numbers.text(answer.value())).orElse("none");
    }

    /** The answer, its neighbour, and how sure they are. */
    List<String> sentences() {
        return solution.wasStopped() ? List.of(finding()) : List.of(finding(), doubt().orElseGet(this::assurance));
    }

    String finding() {
        String targets = solution.targets().stream().map(Target::toString).collect(Collectors.joining(" and "));
        Optional<Candidate> neighbour = solution.neighbour();
        if (solution.wasStopped()) {
            return "The search was stopped before it had an answer.";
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
        boolean conflict = solution.unknown() == Unknown.CAPACITY
                && closest.verdicts().stream().anyMatch(Verdict::isMet);
        return conflict ? ": more capacity helps one target and harms another." : ", not even " + name(closest) + ".";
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
            cause = "the budget cannot tell whether the targets are met" + (values.isEmpty() ? "" : " with " + values)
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
        return solution.unknown() == Unknown.SERVERS
                ? Facts.count((long) candidate.value(), "server")
                : "a " + Words.of(solution.unknown()) + " of " + Numbers.text(candidate.value());
    }

    /** The answer and its neighbour, and the nearest sure value on each side. */
    private List<Candidate> shown() {
        return Stream.of(solution.answer(), solution.neighbour(), solution.surelyMet(), solution.surelyMissed())
                .flatMap(Optional::stream)
                .distinct()
                .sorted(Comparator.comparingDouble(Candidate::value))
                .toList();
    }

    /** A row for each target at each value that the answer rests on. Columns may be empty throughout. */
    public Table table() {
        List<String> header = new ArrayList<>(List.of(Words.of(solution.unknown()), "target"));
        header.addAll(isOfATrace() ? List.of("value") : ReportText.numberColumns(confidence));
        header.add("verdict");
        List<List<String>> rows = new ArrayList<>();
        for (Candidate candidate : shown()) {
            for (int i = 0; i < solution.targets().size(); i++) {
                Target target = solution.targets().get(i);
                Estimate estimate = candidate.estimates().isEmpty()
                        ? new Estimate(target.row(), Interval.UNKNOWN, Double.NaN, Double.NaN)
                        : candidate.estimates().get(i);
                List<String> cells = new ArrayList<>(List.of(Numbers.text(candidate.value()), target.toString()));
                cells.addAll(numbers(estimate));
                cells.add(verdict(candidate, i));
                rows.add(cells);
            }
        }
        return new Table(header, rows);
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
            default -> Words.of(candidate.verdicts().get(target)).replace('-', ' ');
        };
    }
}
