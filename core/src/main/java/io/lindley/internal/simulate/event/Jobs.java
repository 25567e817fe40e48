package io.lindley.internal.simulate.event;

import io.lindley.distribution.Distribution;
import io.lindley.distribution.Variates;
import io.lindley.model.CustomerClass;
import io.lindley.model.QueueModel;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a model's customers bring, drawn one customer at a time: a class, a size and a patience. */
public final class Jobs {
    private final DoubleSupplier uniforms;
    private final Variates[] sizes;
    private final @Nullable Variates onlyLaw;
    private final @Nullable Variates patiences;

    /** For each class but the last, the share of the customers that it and those before it have. */
    private final double[] sharesUpTo;

    private int classIndex;
    private double latestSize;
    private @Nullable SizeRule rule;

    Jobs(
            QueueModel model,
            Function<Distribution, Variates> variates,
            Function<Distribution, Variates> ofPatience,
            DoubleSupplier uniforms) {
        this.uniforms = uniforms;
        List<CustomerClass> classes = model.classes();
        sizes = (classes.isEmpty()
                        ? Stream.of(model.service())
                        : classes.stream().map(CustomerClass::service))
                .map(variates)
                .toArray(Variates[]::new);
        patiences = model.abandons() ? ofPatience.apply(model.patience().orElseThrow()) : null;
        onlyLaw = sizes.length == 1 ? sizes[0] : null;
        sharesUpTo = new double[sizes.length - 1];
        for (int i = 0; i < sharesUpTo.length; i++) {
            sharesUpTo[i] = (i == 0 ? 0 : sharesUpTo[i - 1]) + classes.get(i).share();
        }
    }

    /** Draws the next customer's class, and returns its size. */
    public double nextSize() {
        Variates law = onlyLaw;
        if (law == null) {
            classIndex = classOf(uniforms.getAsDouble());
            law = sizes[classIndex];
        }
        double size = law.next();
        latestSize = size;
        return rule == null ? size : rule.size(size, this);
    }

    /** Draws a job for each uniform, where there are several classes. Its size takes the uniform's place. No rule sees it. */
    public void fromUniforms(double[] block, int[] classes) {
        for (int i = 0; i < block.length; i++) {
            classes[i] = classOf(block[i]);
        }
        for (int i = 0; i < block.length; i++) {
            block[i] = sizes[classes[i]].next();
        }
    }

    private int classOf(double uniform) {
        int index = isAbove(uniform, 0);
        for (int i = 1; i < sharesUpTo.length; i++) {
            index += isAbove(uniform, i);
        }
        return index;
    }

    /** 1 if the uniform lies beyond the shares up to this class, else 0, without a branch. */
    private int isAbove(double uniform, int index) {
        return (int) (Double.doubleToRawLongBits(sharesUpTo[index] - uniform) >>> 63);
    }

    /** From now on, lets this rule see each job; with null, none. */
    public void follow(@Nullable SizeRule rule) {
        this.rule = rule;
    }

    /** Changes the class of the customer whose size is being drawn. */
    public void setClass(int index) {
        classIndex = index;
    }

    /** The class of the customer whose size was drawn last. */
    public int classIndex() {
        return classIndex;
    }

    /** The size that was drawn last, before any rule saw it. */
    public double latestSize() {
        return latestSize;
    }

    /** Draws a patience, which is infinite if nobody gives up. */
    public double nextPatience() {
        return patiences == null ? Double.POSITIVE_INFINITY : patiences.next();
    }
}
