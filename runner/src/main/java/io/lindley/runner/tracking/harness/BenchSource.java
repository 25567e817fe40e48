package io.lindley.runner.tracking.harness;

import io.lindley.runner.error.BadInput;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;

/** Where the benchmarks come from: a checkout that builds them, or an unpacked archive that holds them. */
public sealed interface BenchSource permits Checkout, Installation {
    /** The checkout that lindley runs from or in, and failing that the archive. */
    static BenchSource find() {
        Checkout checkout = Checkout.home();
        if (checkout.isOfLindley()) {
            return checkout;
        }
        return Installation.find()
                .orElseThrow(
                        () -> new BadInput(
                                "the benchmarks are not here; run bin/lindley of the archive, or ./lindley in a clone of the repository"));
    }

    /** The jar of the benchmarks, up to date. */
    Path benchmarks() throws IOException, InterruptedException;

    /** The script that starts this build, if it has one for this system. */
    Optional<Path> launcher();

    /** What a recorded run gives as its commit. */
    String commit() throws IOException, InterruptedException;

    /** Whether the code differs from that commit. */
    boolean isDirty() throws IOException, InterruptedException;
}
