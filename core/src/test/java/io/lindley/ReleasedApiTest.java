package io.lindley;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A program written against any release still compiles and links. {@link PublicApi} printed the stored lists. */
class ReleasedApiTest {
    private static final Set<String> TODAY = PublicApi.lines(true);

    private static List<String> released(String release) throws IOException {
        return Files.readAllLines(Path.of("src", "test", "resources", "api", release + ".txt"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"0.1.0", "4476a3c"})
    void nothingIsGoneOrChanged(String release) throws IOException {
        assertThat(released(release))
                .isNotEmpty()
                .filteredOn(line -> !line.contains(PublicApi.REQUIRED) && !TODAY.contains(line))
                .as("released, and now missing")
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"0.1.0", "4476a3c"})
    void noInterfaceAsksForMore(String release) throws IOException {
        List<String> released = released(release);
        // An interface asks for more by a new method of its own, or by a new interface above it.
        assertThat(PublicApi.lines(false))
                .filteredOn(line -> line.contains(PublicApi.REQUIRED) || line.contains(" is a "))
                .filteredOn(line -> released.contains(line.substring(0, line.indexOf(' ')) + " is an interface"))
                .isNotEmpty()
                .isSubsetOf(released);
    }
}
