/**
 * Monte Carlo on queues, with the exact values beside the estimates.
 *
 * <p>The vector kernels need {@code --add-modules jdk.incubator.vector}. The module is not required here, since javac
 * would then warn of it in every program that uses the library.
 */
// Hipparchus, fastutil and Commons RNG are automatic modules.
@SuppressWarnings({"requires-automatic", "requires-transitive-automatic"})
module io.lindley {
    requires transitive org.apache.commons.rng.api;
    requires transitive org.jspecify;
    requires hipparchus.core;
    requires it.unimi.dsi.fastutil.core;
    requires static jdk.management;

    exports io.lindley.distribution;
    exports io.lindley.engine;
    exports io.lindley.model;
    exports io.lindley.network;
    exports io.lindley.random;
    exports io.lindley.solve;
    exports io.lindley.stats;
    exports io.lindley.study;
}
