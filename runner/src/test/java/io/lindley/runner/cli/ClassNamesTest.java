package io.lindley.runner.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ClassNamesTest {
    private static final String QUEUE = " --rate 1 --class gold(share=0.3,service=exp(mean=1))"
            + " --class tin(share=0.7,service=exp(mean=2)) --discipline priority --replications 200 ";

    @TempDir
    Path folder;

    @Test
    void tablesShowTheNameAndFilesTheNumber() throws IOException {
        String question = "stationary" + QUEUE + "--of wait --moments 1 --servers 3";
        assertThat(Outcome.of(question).out()).contains("class=gold k=1", "class=tin k=1");
        assertThat(Outcome.of(question + ",4").out()).contains("class=tin k=1").doesNotContain("class=2");
        assertThat(Outcome.of(question + " --format json")
                        .json()
                        .at("/estimates/2/at/class")
                        .asInt())
                .isEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"stationary --solve servers", "transient --windows 0,10,20 --solve schedule"})
    void aTargetMayNameItsClass(String search) throws IOException {
        String question = search + QUEUE + "--target service_level{x=1,class=CLASS}>=90%";
        JsonNode named =
                Outcome.of(question.replace("CLASS", "tin") + " --format json").json();
        JsonNode numbered =
                Outcome.of(question.replace("CLASS", "2") + " --format json").json();
        assertThat(named.at("/solution/value")).isEqualTo(numbered.at("/solution/value"));
        assertThat(named.at("/solution/targets/0").asText()).isEqualTo("service_level{x=1,class=2}>=0.9");
        assertThat(Outcome.of(question.replace("CLASS", "2")).out()).contains("service_level{class=tin,x=1}>=0.9");

        Outcome misspelt = Outcome.of(question.replace("CLASS", "glod"));
        assertThat(misspelt.status()).isEqualTo(Cli.BAD_INPUT);
        assertThat(misspelt.err()).contains("no class 'glod'", "gold");
    }

    /** The second job waits unless it has a server of its own. */
    @ParameterizedTest
    @ValueSource(strings = {"search", "404"})
    void soMayOneAboutALog(String name) throws IOException {
        assertThat(replay("200", name, "--solve servers --target wait_moment{k=1,class=" + name + "}<=0"))
                .contains("The answer is 2 servers, the fewest to meet wait_mean{class=" + name + "}<=0.");
    }

    @Test
    void namesThatATargetWouldTakeForNumbersAreNotShown() throws IOException {
        assertThat(replay("0", "1", "--servers 1")).containsPattern("wait_mean\\{class=2} +3\n");
    }

    private String replay(String first, String second, String flags) throws IOException {
        Path log =
                Files.writeString(folder.resolve("log.csv"), "time,size,kind\n0,4," + first + "\n1,4," + second + "\n");
        return Outcome.of("replay --time-column time --size-column size --class-column kind " + flags, log.toString())
                .out();
    }
}
