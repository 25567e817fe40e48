package io.lindley;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** A program written against release 0.1.0 still compiles and links. {@link PublicApi} printed the stored list. */
class ReleasedApiTest {
    private static final Set<String> TODAY = PublicApi.lines(true);

    private static List<String> released() throws IOException {
        return Files.readAllLines(Path.of("src", "test", "resources", "api", "0.1.0.txt"));
    }

    @Test
    void nothingIsGoneOrChanged() throws IOException {
        assertThat(released())
                .isNotEmpty()
                .filteredOn(line -> !line.contains(PublicApi.REQUIRED) && !TODAY.contains(line))
                .as("released, and now missing")
                .isEmpty();
    }

    @Test
    void noInterfaceAsksForMore() throws IOException {
        List<String> released = released();
        assertThat(TODAY)
                .filteredOn(line -> line.contains(PublicApi.REQUIRED))
                .filteredOn(line -> released.contains(line.substring(0, line.indexOf(' ')) + " is an interface"))
                .isNotEmpty()
                .isSubsetOf(released);
    }
}
