package io.lindley.base.vector;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;

/**
 * A call of a stage that the JIT cannot see through, so that it compiles each stage alone.
 *
 * <p>Inlined into one method, several vector loops pass the compiler's node limit, and their vectors are silently
 * allocated. A plain interface call is no protection: the JIT inlines it where it has seen one or two classes, or mostly
 * one. Whether it does depends on which method it happens to compile first, so the fault would show in some runs only.
 */
final class OpaqueCall {
    /** This must not be final: the JIT inlines a method handle only if it is a constant. */
    @SuppressWarnings("FieldCanBeFinal")
    private static MethodHandle run = findRun();

    private OpaqueCall() {}

    private static MethodHandle findRun() {
        try {
            return MethodHandles.lookup()
                    .findVirtual(Stage.class, "run", MethodType.methodType(void.class, int.class, int.class));
        } catch (ReflectiveOperationException missing) {
            throw new LinkageError("Stage.run is missing", missing);
        }
    }

    static void run(Stage stage, int from, int to) {
        try {
            run.invokeExact(stage, from, to);
        } catch (RuntimeException | Error unchecked) {
            throw unchecked;
        } catch (Throwable checked) {
            throw new IllegalStateException("a stage threw a checked exception", checked);
        }
    }
}
