package io.lindley.internal.simulate.measure;

import static io.lindley.base.vector.Stage.BLOCK;
import static org.assertj.core.api.Assertions.assertThat;

import io.lindley.base.vector.Kernels;
import io.lindley.base.vector.Stage;
import io.lindley.distribution.Distribution;
import io.lindley.distribution.Laws;
import io.lindley.distribution.Variates;
import io.lindley.random.Generator;
import io.lindley.random.RandomStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ControlMeansTest {
    private static final int GROUPS = 400;

    /** Each of about a hundred means is within 4.5 standard errors of 0, which fails by chance once in a thousand. */
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "exp(mean=2); exp(mean=1); Infinity",
                "exp(mean=1e-30); lognormal(sigma=1,mean=1e-30); Infinity",
                "erlang(k=3,mean=1); pareto(shape=2.5,mean=1); 20",
                "exp(mean=1); pareto(shape=2.5,mean=1); 2",
                "det(value=0.1); gamma(shape=0.3,mean=1); Infinity",
                "hyperexp(mean=1,scv=4); det(value=0.3); Infinity",
                "weibull(shape=0.7,mean=1); uniform(min=0,max=2); Infinity",
                "lomax(shape=6,mean=1); hyperexp(mean=1,scv=10); 30"
            })
    void everyControlHasMeanZero(String gapLaw, String sizeLaw, double cap) {
        Distribution gapsOf = Laws.parse(gapLaw);
        Distribution sizesOf = Laws.parse(sizeLaw);
        RandomStream stream = RandomStream.of(Generator.SPLITMIX, 1, Kernels.SCALAR);
        Variates gaps = Variates.forQueue(gapsOf, 0.7, stream);
        Variates sizes = Variates.forQueue(sizesOf, 0.7, stream);
        Controls controls = new Controls(new ControlledInput(gapsOf, sizesOf, 0.7, 3, true));
        Stage path = controls.ofPath(gaps.block(), sizes.block());
        controls.begin(cap);
        double[] sums = new double[Controls.COUNT];
        double[] squares = new double[Controls.COUNT];
        for (int group = 0; group < GROUPS; group++) {
            controls.open();
            for (int block = 0; block < 4; block++) {
                gaps.refill();
                sizes.refill();
                Stage.call(path, 0, BLOCK);
            }
            controls.collect(0, 4 * BLOCK);
            for (int i = 0; i < Controls.COUNT; i++) {
                sums[i] += controls.values[i];
                squares[i] += controls.values[i] * controls.values[i];
            }
        }
        assertThat(squares[0]).isPositive();
        for (int i = 0; i < Controls.COUNT; i++) {
            assertThat(Math.abs(sums[i])).as("control %d", i).isLessThanOrEqualTo(4.5 * Math.sqrt(squares[i]));
        }
    }
}
