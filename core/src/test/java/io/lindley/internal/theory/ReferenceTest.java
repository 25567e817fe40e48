package io.lindley.internal.theory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

class ReferenceTest {
    @TestFactory
    Stream<DynamicTest> matchesIndependentValuesToSevenDigits() throws IOException {
        try (InputStream in = ReferenceTest.class.getResourceAsStream("reference.txt")) {
            String text = new String(in.readAllBytes(), StandardCharsets.UTF_8);
            return Arrays.stream(text.split("\n(?! )"))
                    .filter(block -> !block.startsWith("#"))
                    .map(block -> block.lines().toList())
                    .map(lines -> DynamicTest.dynamicTest(lines.get(0), () -> check(lines)));
        }
    }

    private static void check(List<String> lines) {
        TheoryQuery question = new TheoryQuery(lines.get(0));
        assertThat(lines).hasSizeGreaterThan(1);
        for (String line : lines.subList(1, lines.size())) {
            int split = line.lastIndexOf(' ');
            assertThat(question.row(line.substring(0, split).strip()))
                    .as("%s:%s", lines.get(0), line)
                    .isCloseTo(Double.parseDouble(line.substring(split + 1)), withinPercentage(1e-5));
        }
    }
}
