package io.lindley.runner.input.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lindley.runner.error.BadInput;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.io.SequenceInputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextFilesTest {
    /** Long enough for line ends and multi-byte characters to straddle every buffer. */
    private static final String TEXT = "durée,€\n\n1,2.5\n".repeat(20_000);

    @TempDir
    Path directory;

    private final List<String> warnings = new ArrayList<>();

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void aByteOrderMarkDecidesTheEncoding(String encoding) throws IOException {
        assertThat(read(("\uFEFF" + TEXT).getBytes(encoding))).isEqualTo(TEXT);
        assertThat(warnings).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void unicodeNeedsNoMark(String encoding) throws IOException {
        assertThat(read(TEXT.getBytes(encoding))).isEqualTo(TEXT);
        assertThat(warnings).isEmpty();
    }

    @Test
    void aCodePageIsAssumedAloudOrNamed() throws IOException {
        assertThat(read(TEXT.getBytes("windows-1252"))).isEqualTo(TEXT);
        assertThat(warnings).singleElement().asString().contains("Windows-1252");
        Charset cyrillic = Charset.forName("windows-1251");
        assertThat(TextFiles.read(write("время".getBytes(cyrillic)), cyrillic, warnings::add))
                .isEqualTo("время\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"\r\n", "\r"})
    void anyLineEndWillDo(String end) throws IOException {
        assertThat(read(TEXT.strip().replace("\n", end).getBytes(UTF_8))).isEqualTo(TEXT);
    }

    @Test
    void everyGzipMemberIsReadFromAPipe() throws IOException {
        InputStream original = System.in;
        byte[] member = gzip(TEXT.getBytes(UTF_8));
        System.setIn(new SequenceInputStream(new ByteArrayInputStream(member), new ByteArrayInputStream(member)));
        try {
            assertThat(TextFiles.read(Path.of("-"), warnings::add)).isEqualTo(TEXT + TEXT);
        } finally {
            System.setIn(original);
        }
    }

    @Test
    void whatIsNotTextIsRefusedWithTheCause() throws IOException {
        byte[] zipped = gzip(TEXT.getBytes(UTF_8));
        assertThatThrownBy(() -> read(Arrays.copyOf(zipped, zipped.length / 2))).hasMessageContaining("cut short");
        assertThatThrownBy(() -> read("PK\3\4...".getBytes(UTF_8))).hasMessageContaining("Excel");
        assertThatThrownBy(() -> read(new byte[100])).hasMessageContaining("not a text file");
        assertThatThrownBy(() -> TextFiles.read(write(new byte[] {'a', '\n', -1}), UTF_8, warnings::add))
                .hasMessageContaining("line 2: bytes that are not UTF-8");
        assertThatThrownBy(() -> TextFiles.read(directory, warnings::add)).hasMessageContaining("directory");
        assertThatThrownBy(() -> TextFiles.read(directory.resolve("absent"), warnings::add))
                .isInstanceOf(BadInput.class)
                .hasMessageEndingWith("absent: no such file");
    }

    @Test
    void gzipThatIsCutAnywhereInALaterMemberIsRefused() throws IOException {
        byte[] member = gzip("1\n2\n".getBytes(UTF_8));
        byte[] both = Arrays.copyOf(member, 2 * member.length + 3);
        assertThat(read(both)).as("zeros are padding").isEqualTo("1\n2\n");
        System.arraycopy(member, 0, both, member.length, member.length);
        assertThat(read(both)).isEqualTo("1\n2\n1\n2\n");
        for (int length = member.length + 1; length < 2 * member.length; length++) {
            byte[] cut = Arrays.copyOf(both, length);
            assertThatThrownBy(() -> read(cut))
                    .as("%d bytes", length)
                    .isInstanceOf(BadInput.class)
                    .hasMessageContaining("cut short");
        }
        both[member.length] = 'x';
        assertThatThrownBy(() -> read(both)).isInstanceOf(BadInput.class).hasMessageContaining("cannot be read");
    }

    @Test
    void theUnreadRestIsHeldToTheLimits() throws IOException {
        Path file = write(gzip("123456789\r\n".repeat(200_000).getBytes(UTF_8)));
        try (TextLines within = TextFiles.lines(file, null, new Limits(4 << 20, 9, 200_000), warnings::add);
                TextLines past = TextFiles.lines(file, null, new Limits(4 << 20, 9, 199_999), warnings::add)) {
            assertThat(within.next()).isEqualTo(past.next());
            within.skipToEnd();
            assertThatThrownBy(past::skipToEnd).hasMessageContaining("limit of 199999 lines");
        }
    }

    @Test
    void aFileOverTheLimitIsRefusedUnread() throws IOException {
        Path file = directory.resolve("sparse");
        try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
            sparse.setLength(Limits.DOCUMENT.bytes() + 1);
        }
        assertThatThrownBy(() -> TextFiles.read(file, warnings::add)).hasMessageContaining("limit of 128 MiB");
    }

    @Test
    void limitsHoldInsideGzip() throws IOException {
        Path file = write(gzip("123456789\n".repeat(200_000).getBytes(UTF_8)));
        assertThatThrownBy(() -> drain(file, new Limits(1 << 20, 9, 200_000))).hasMessageContaining("limit of 1 MiB");
        assertThatThrownBy(() -> drain(file, new Limits(2 << 20, 8, 200_000)))
                .hasMessageContaining("line 1: longer than the limit of 8 characters");
        assertThatThrownBy(() -> drain(file, new Limits(2 << 20, 9, 199_999)))
                .hasMessageContaining("limit of 199999 lines");
        assertThat(drain(file, new Limits(2 << 20, 9, 200_000))).isEqualTo(200_000);
    }

    private int drain(Path file, Limits limits) {
        try (TextLines lines = TextFiles.lines(file, null, limits, warnings::add)) {
            int count = 0;
            while (lines.next() != null) {
                count++;
            }
            return count;
        }
    }

    private String read(byte[] bytes) throws IOException {
        return TextFiles.read(write(bytes), warnings::add);
    }

    private Path write(byte[] bytes) throws IOException {
        return Files.write(directory.resolve("file"), bytes);
    }

    private static byte[] gzip(byte[] bytes) throws IOException {
        ByteArrayOutputStream zipped = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(zipped)) {
            out.write(bytes);
        }
        return zipped.toByteArray();
    }
}
