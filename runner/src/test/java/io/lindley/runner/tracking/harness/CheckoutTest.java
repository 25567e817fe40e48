package io.lindley.runner.tracking.harness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lindley.runner.error.BadInput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CheckoutTest {
    @TempDir
    Path folder;

    private Checkout checkout;
    private Path pom;

    private void git(String arguments) throws IOException, InterruptedException {
        String settings = "git -c user.name=test -c user.email=test@example.invalid -c commit.gpgsign=false ";
        Processes.output(checkout.root(), List.of((settings + arguments).split(" ")));
    }

    @BeforeEach
    void commitTwice() throws IOException, InterruptedException {
        checkout = new Checkout(folder.resolve("a clone"));
        pom = Files.createDirectories(checkout.root().resolve("bench")).resolve("pom.xml");
        git("init");
        for (String content : List.of("first", "second")) {
            Files.writeString(pom, content);
            git("add .");
            git("commit -m " + content);
        }
    }

    @Test
    void copiesAnEarlierCommitAndLeavesTheWorkTreeAlone() throws IOException, InterruptedException {
        Files.writeString(pom, "unsaved");

        Checkout copy = checkout.copyAt(checkout.commit("HEAD~1"), folder.resolve("copy"));

        assertThat(copy.root().resolve("bench/pom.xml")).hasContent("first");
        assertThat(pom).hasContent("unsaved");
    }

    @Test
    void aNewSourceMakesTheTreeDirtyAndARecordedRunDoesNot() throws IOException, InterruptedException {
        Files.writeString(Files.createDirectory(checkout.results()).resolve("run.json"), "[]");
        assertThat(checkout.isDirty()).isFalse();

        Files.writeString(pom.resolveSibling("New.java"), "");
        assertThat(checkout.isDirty()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"no-such-branch", "--all", "HEAD~5"})
    void refusesWhatIsNoCommit(String revision) {
        assertThatThrownBy(() -> checkout.commit(revision))
                .isInstanceOf(BadInput.class)
                .hasMessageContaining(revision);
    }
}
