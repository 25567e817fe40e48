package io.lindley.internal.simulate.event;

import io.lindley.distribution.Distribution;
import io.lindley.distribution.Variates;
import io.lindley.random.RandomStream;
import io.lindley.random.Uniforms;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The random numbers of an engine. Copies of a path share them. */
public final class Draws {
    final DoubleSupplier uniforms;

    /** Null unless the stream is paired. */
    final @Nullable CommonDraws common;

    private final Function<Distribution, DoubleSupplier> variates;
    private final Map<Distribution, DoubleSupplier> known = new HashMap<>();

    /** Takes uniforms on (0, 1), and a way to make the variates of a law, which is used once for each law. */
    public Draws(DoubleSupplier uniforms, Function<Distribution, DoubleSupplier> variates) {
        this.uniforms = uniforms;
        this.variates = variates;
        common = null;
    }

    /** The draws of one sequence of a paired stream. */
    Draws(CommonDraws common, CommonDraws.Sequence sequence) {
        this.common = common;
        uniforms = sequence;
        variates = law -> each(Variates.oneByOne(law, sequence, common.stream));
    }

    /** Draws from a stream, with all 52 bits. */
    public static Draws of(RandomStream stream) {
        return stream.isPaired()
                ? new CommonDraws(stream).of(CommonDraws.Use.STATIONS, 0)
                : new Draws(new Uniforms(stream), law -> each(Variates.of(law, stream)));
    }

    /** On a paired stream, the draws that are kept for this use. Otherwise these. */
    Draws forUse(CommonDraws.Use use, int index) {
        return common == null ? this : common.of(use, index);
    }

    /** On a paired stream, brings the draws into step with those of the other models. Otherwise it does nothing. */
    void align() {
        if (common != null) {
            common.align();
        }
    }

    /** For a facility that has no pauses, and so draws from no law. */
    public static Draws ofUniforms(DoubleSupplier uniforms) {
        return new Draws(uniforms, law -> {
            throw new IllegalStateException("there is no source of draws from " + law);
        });
    }

    /** All variates are read through this one class, so that the JIT inlines them. */
    static DoubleSupplier each(Variates variates) {
        return variates::next;
    }

    /** The variates of a law. All who ask for equal laws share one block of them. */
    DoubleSupplier of(Distribution law) {
        return known.computeIfAbsent(law, variates);
    }

    /** A whole number from 0 to just below the bound, each as likely as another. */
    int below(int bound) {
        return (int) (uniforms.getAsDouble() * bound);
    }
}
