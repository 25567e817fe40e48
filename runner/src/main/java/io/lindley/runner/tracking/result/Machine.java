package io.lindley.runner.tracking.result;

/** Where a run was made. It holds no host name, so identical CI runners count as one machine. */
public record Machine(String cpu, int cores, int vectorBits, String system, String jdk) {
    /** The feature release of a version such as 17.0.15 or 1.8.0_402. */
    static String release(String jdk) {
        return jdk.replaceFirst("^1\\.", "").split("\\D", 2)[0];
    }

    @Override
    public String toString() {
        return cpu + ", " + cores + " cores, " + vectorBits + "-bit vectors, " + system + ", JDK " + release(jdk);
    }
}
