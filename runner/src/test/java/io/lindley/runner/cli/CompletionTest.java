package io.lindley.runner.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompletionTest {
    /** Does what bash does when Tab is pressed at the end of the line. */
    private static final String PRESS_TAB = """
            eval "$(cat completion)"
            COMP_LINE=$1
            read -ra COMP_WORDS <<<"$1"
            COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
            _complete_lindley 2>/dev/null
            echo ${COMPREPLY[*]}
            """;

    @ParameterizedTest
    @EnabledOnOs(OS.LINUX)
    @CsvSource({
        "lindley bu, busy-period",
        "lindley first-departure --serv, --service --servers --serve-together",
        "lindley transient --discipline l, lcfs lifo las",
        "lindley rare --event max, max-wait max-workload max-queue",
        "lindley maxima --of w, wait workload",
        "lindley stationary --of s, sojourn service",
        "lindley describe --decimal c, comma",
        "lindley replay tr, trace.csv",
        "lindley replay a.csv --departures tr, trace.csv",
    })
    void tabCompletes(String line, String words, @TempDir Path directory) throws IOException {
        Files.writeString(
                directory.resolve("completion"), Outcome.of("completion bash").out());
        Files.createFile(directory.resolve("trace.csv"));
        Process bash = new ProcessBuilder("bash", "-c", PRESS_TAB, "bash", line)
                .directory(directory.toFile())
                .redirectErrorStream(true)
                .start();
        assertThat(new String(bash.getInputStream().readAllBytes(), UTF_8)
                        .strip()
                        .split(" ", -1))
                .containsExactlyInAnyOrder(words.split(" ", -1));
    }

    @Test
    void anotherShellIsRefused() {
        Outcome outcome = Outcome.of("completion powershell");
        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.err()).contains("bash", "zsh");
    }
}
