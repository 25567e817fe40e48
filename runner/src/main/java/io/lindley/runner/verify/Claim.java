package io.lindley.runner.verify;

import io.lindley.base.text.Spelling;
import io.lindley.runner.error.BadInput;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * A result of the theory, with the experiments that test it.
 *
 * @param name the paper and the result, as in {@code cohen/cycle-maxima}
 */
record Claim(String name, String citation, String statement, Consumer<Laboratory> experiments) {
    /** The claims with these names or of these papers, in their usual order; all of them if there is no name. */
    static List<Claim> select(List<String> names) {
        List<Claim> all = Stream.of(
                        KellaZwartBoxma.CLAIMS,
                        NunezQueija.CLAIMS,
                        Cohen.CLAIMS,
                        Fralix.CLAIMS,
                        AdanHaviv.CLAIMS,
                        Classical.CLAIMS,
                        Scheduling.CLAIMS,
                        Systems.CLAIMS,
                        Networks.CLAIMS)
                .flatMap(List::stream)
                .toList();
        List<String> known =
                all.stream().flatMap(claim -> claim.names().stream()).toList();
        for (String name : names) {
            if (!known.contains(name)) {
                String hint = Spelling.hint(name, known);
                throw new BadInput("there is no paper or claim '" + name + "'"
                        + (hint.isEmpty() ? "; `lindley verify --list` names them" : hint));
            }
        }
        return all.stream()
                .filter(claim -> names.isEmpty() || claim.names().stream().anyMatch(names::contains))
                .toList();
    }

    private List<String> names() {
        return List.of(name, name.substring(0, name.indexOf('/')));
    }

    /** Runs the experiments. Their seeds depend on no other claim, so a part of verify repeats the whole's rows. */
    Finding test(long seed, List<String> engineFlags) {
        Laboratory laboratory =
                new Laboratory(seed * 1_000_000 + Math.floorMod(name.hashCode(), 1_000_000), engineFlags);
        experiments.accept(laboratory);
        return new Finding(this, laboratory.checks());
    }

    /** A claim that has been tested. */
    record Finding(Claim claim, List<Check> checks) {
        boolean passed() {
            return checks.stream().allMatch(Check::passed);
        }
    }
}
