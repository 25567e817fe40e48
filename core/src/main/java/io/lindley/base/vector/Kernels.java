package io.lindley.base.vector;

import java.lang.reflect.Constructor;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The two forms that every kernel has. A kernel {@code Foo} is a record of its arrays and constants, and is its own
 * scalar form. {@code VectorFoo}, in the same package, wraps it and does the same operations on vectors, so both give the same bits. The
 * vector forms are loaded by name, since the JVM may lack their module.
 */
public enum Kernels {
    SCALAR,
    VECTOR;

    private static volatile @Nullable Runnable moduleLoader;

    /** The kernel in this form. */
    public Stage of(Stage kernel) {
        if (this == SCALAR) {
            return kernel;
        }
        if (vectorWidth() == 0) {
            throw new IllegalStateException(whyNoVectors());
        }
        try {
            Class<?> type = kernel.getClass();
            Constructor<?> twin = Class.forName(type.getPackageName() + ".Vector" + type.getSimpleName())
                    .getDeclaredConstructor(type);
            twin.setAccessible(true);
            return (Stage) twin.newInstance(kernel);
        } catch (ReflectiveOperationException missing) {
            throw new IllegalStateException(
                    "no vector form of " + kernel.getClass().getName(), missing);
        }
    }

    /** The vector form where this JVM can run it and compile it, else the scalar form. */
    public static Kernels best() {
        return Platform.current().compilesVectors() && whyNoVectors() == null ? VECTOR : SCALAR;
    }

    /** What keeps this JVM from running the vector kernels, or null if nothing does. */
    public static @Nullable String whyNoVectors() {
        String mode = System.getProperty("java.vm.info", "");
        if (mode.contains("interpreted") || mode.contains("emulated-client")) {
            return "this JVM runs without its optimising compiler";
        }
        int width = vectorWidth();
        if (width == 0) {
            return "the JVM was started without --add-modules jdk.incubator.vector";
        }
        return width < 2 ? "this processor has no vector unit that the JVM can use" : null;
    }

    /** Whether the JVM has the vector module, loaded or waiting to be. Asking costs no start-up time. */
    public static boolean hasVectorModule() {
        return moduleLoader != null
                || ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent();
    }

    /** Names a way to add the vector module to the running JVM, which is tried when the module is first needed. */
    public static void loadModuleBy(@Nullable Runnable loader) {
        moduleLoader = loader;
    }

    /** Whether {@code Math.fma}, on which every sampler rests, falls back on arbitrary-precision arithmetic. */
    public static boolean lacksFusedMultiplyAdd() {
        return Platform.lacksFusedMultiplyAdd();
    }

    /** Doubles in a hardware vector, or 0 without the vector module. */
    public static int vectorWidth() {
        return Hardware.WIDTH;
    }

    private static final class Hardware {
        static final int WIDTH = width();

        private static int width() {
            try {
                Runnable loader = moduleLoader;
                if (loader != null) {
                    loader.run();
                }
                // module-info.java does not require the incubator, so the library asks to read it here.
                Optional<Module> vectors = ModuleLayer.boot().findModule("jdk.incubator.vector");
                if (vectors.isPresent()) {
                    Kernels.class.getModule().addReads(vectors.get());
                }
                return Class.forName("io.lindley.base.vector.VectorLanes")
                        .getDeclaredField("WIDTH")
                        .getInt(null);
            } catch (ReflectiveOperationException | LinkageError noModule) {
                return 0;
            }
        }
    }
}
