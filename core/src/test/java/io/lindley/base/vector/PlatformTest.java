package io.lindley.base.vector;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlatformTest {
    @ParameterizedTest
    @CsvSource({
        "amd64,OpenJDK 64-Bit Server VM 17.0.15+6,17,true",
        "x86_64,Java HotSpot(TM) 64-Bit Server VM 25+37,25,true",
        "aarch64,OpenJDK 64-Bit Server VM 17.0.15+6,17,false",
        "aarch64,OpenJDK 64-Bit Server VM 21.0.7+6,21,true",
        "ppc64le,OpenJDK 64-Bit Server VM 21.0.7+6,21,false",
        "amd64,OpenJDK 64-Bit Server VM 21.0.2+13-jvmci-23.1-b30,21,false",
        "amd64,Eclipse OpenJ9 VM openj9-0.51.0,21,false"
    })
    void vectorsAreChosenOnlyWhereTheyAreKnownToCompile(String processor, String machine, int release, boolean known) {
        assertThat(new Platform(processor, machine, release).compilesVectors()).isEqualTo(known);
    }
}
