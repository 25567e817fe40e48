package io.lindley.runner.input.sheet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatNoException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lindley.runner.input.text.Limits;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WorkbookLimitsTest {
    /** From the start of an entry in a zip's central directory to its size after unzipping. */
    private static final int SIZE_OFFSET = 24;

    @Test
    void theLimitsHoldAfterUnzippingWhateverTheArchiveDeclares(@TempDir Path directory) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.putNextEntry(new ZipEntry("[Content_Types].xml"));
            zip.putNextEntry(new ZipEntry("xl/worksheets/sheet1.xml"));
            zip.write("<row/>".repeat(200_000).getBytes(UTF_8));
        }
        byte[] archive = bytes.toByteArray();
        int lastEntry = bytes.toString(ISO_8859_1).lastIndexOf("PK\1\2");
        ByteBuffer.wrap(archive).order(ByteOrder.LITTLE_ENDIAN).putInt(lastEntry + SIZE_OFFSET, 10);
        Path file = Files.write(directory.resolve("a.xlsx"), archive);

        assertThatNoException().isThrownBy(() -> measure(file, new Limits(2 << 20, 100, 200_000)));
        assertThatThrownBy(() -> measure(file, new Limits(1 << 20, 100, 200_000)))
                .hasMessageContaining("limit of 1 MiB");
        assertThatThrownBy(() -> measure(file, new Limits(2 << 20, 100, 199_999)))
                .hasMessageContaining("limit of 199999 lines");
    }

    private static void measure(Path file, Limits limits) throws IOException {
        try (ZipFile zip = new ZipFile(file.toFile())) {
            new Parts(zip, "a", limits);
        }
    }
}
