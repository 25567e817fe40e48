package io.lindley.runner.tracking.harness;

import io.lindley.runner.tracking.result.Measurement;
import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.Map;

/** One revision's benchmarks, as an {@link Alternation} needs them. */
public interface Revision {
    /** A benchmark method with some of its parameters fixed; the others take all their values. */
    record Case(String benchmark, Map<String, String> params) {}

    List<Case> cases() throws IOException, InterruptedException;

    /** Runs each series of the case in one fork. */
    Collection<Measurement> fork(Case which) throws IOException, InterruptedException;
}
