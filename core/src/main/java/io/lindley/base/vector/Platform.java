package io.lindley.base.vector;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;

/**
 * What decides whether the JIT turns the kernels into single instructions.
 *
 * @param processor the JVM's name for the architecture
 * @param machine the JVM's name and version
 * @param release the JDK's feature release
 */
record Platform(String processor, String machine, int release) {
    private static final int TIMED_CALLS = 100;

    /** An interpreted call of the instruction takes less, and a compiled call of its substitute takes more. */
    private static final long NANOS_A_CALL = 200;

    static Platform current() {
        return new Platform(
                System.getProperty("os.arch", ""),
                String.join(" ", System.getProperty("java.vm.name", ""), System.getProperty("java.vm.version", "")),
                Runtime.version().feature());
    }

    /**
     * Whether the JIT is known to compile the vector kernels. One operation that it cannot compile makes a loop allocate
     * its vectors, and run tens of times slower than the scalar form. So the scalar form is the safe choice wherever the
     * kernels have not been tried: on other processors, and under any compiler but HotSpot's own.
     */
    boolean compilesVectors() {
        if (!machine.contains("Server VM") || machine.contains("jvmci")) {
            return false;
        }
        return switch (processor) {
            case "amd64", "x86_64" -> true;
            case "aarch64" -> release >= 21;
            default -> false;
        };
    }

    /** Asking the JVM loads its management classes, which slows every start. So it is asked only if the calls are slow. */
    static boolean lacksFusedMultiplyAdd() {
        // The first round also links the method.
        for (int round = 0; round < 3; round++) {
            if (multiplyAddIsQuick()) {
                return false;
            }
        }
        try {
            return ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class)
                    .getVMOption("UseFMA")
                    .getValue()
                    .equals("false");
        } catch (RuntimeException | LinkageError notHotSpot) {
            return false;
        }
    }

    private static boolean multiplyAddIsQuick() {
        long started = System.nanoTime();
        double value = 0;
        for (int call = 0; call < TIMED_CALLS; call++) {
            value = Math.fma(value, 0.7, 0.1);
        }
        return System.nanoTime() - started < TIMED_CALLS * NANOS_A_CALL && value > 0;
    }
}
