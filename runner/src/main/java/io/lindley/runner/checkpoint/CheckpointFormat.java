package io.lindley.runner.checkpoint;

import io.lindley.engine.MergeTree;
import io.lindley.runner.checkpoint.SavedRun.EarlierPart;
import io.lindley.runner.checkpoint.SavedRun.ShortChunk;
import io.lindley.stats.Tally;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32C;

/**
 * The bytes of a checkpoint. The signature, the length and the closing checksum are the same in every version, so that
 * damage is never taken for a later format. Numbers are big-endian, and a text is its length in bytes (int) and then UTF-8.
 *
 * <pre>
 * head       the line "lindley checkpoint", length (long), format, stream version, runs (ints)
 * run        label, study (texts), seed (long), generator (text), chunk size, counters per chunk (longs)
 *            earlier releases' parts (int), each:
 *                stream version (int), study (text), counters used (long), finished (byte), tally
 *            whole chunks (long), and a tally for each set bit, highest first
 *            short last chunk (byte), with index (long) and tally; seconds used (double); failed (byte)
 * tally      series, sums (ints), replications, customers (longs), four doubles a series, one a sum, histograms (int)
 * histogram  buckets (int), each: number (int), weight (double)
 * end        CRC-32C (int)
 * </pre>
 *
 * That is format 2. Format 1 has no earlier parts, and one histogram of long counts.
 */
public final class CheckpointFormat {
    static final int VERSION = 2;

    private static final byte[] SIGNATURE = "lindley checkpoint\n".getBytes(StandardCharsets.US_ASCII);
    private static final String MALFORMED = "is damaged: its content does not follow the format";
    private static final int HEAD = SIGNATURE.length + Long.BYTES;

    /** The runs, and the version of the random streams that they drew from. */
    public record Contents(int streamVersion, List<SavedRun> runs) {}

    private CheckpointFormat() {}

    static byte[] encode(Contents contents) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        DataOutputStream out = new DataOutputStream(bytes);
        out.write(SIGNATURE);
        out.writeLong(0);
        out.writeInt(VERSION);
        out.writeInt(contents.streamVersion());
        out.writeInt(contents.runs().size());
        for (SavedRun run : contents.runs()) {
            write(out, run);
        }
        out.writeInt(0);
        byte[] file = bytes.toByteArray();
        ByteBuffer.wrap(file)
                .putLong(SIGNATURE.length, file.length)
                .putInt(file.length - Integer.BYTES, checksum(file));
        return file;
    }

    private static void write(DataOutputStream out, SavedRun run) throws IOException {
        RunKey key = run.key();
        writeText(out, key.label());
        writeText(out, key.study());
        out.writeLong(key.seed());
        writeText(out, key.generator());
        out.writeLong(key.chunkSize());
        out.writeLong(key.stride());
        out.writeInt(run.earlier().size());
        for (EarlierPart part : run.earlier()) {
            out.writeInt(part.streamVersion());
            writeText(out, part.study());
            out.writeLong(part.counters());
            out.writeBoolean(part.finished());
            part.tally().write(out);
        }
        out.writeLong(run.chunks().chunks());
        for (Tally subtree : run.chunks().subtrees()) {
            subtree.write(out);
        }
        ShortChunk shortChunk = run.shortChunk();
        out.writeBoolean(shortChunk != null);
        if (shortChunk != null) {
            out.writeLong(shortChunk.index());
            shortChunk.tally().write(out);
        }
        out.writeDouble(run.seconds());
        out.writeBoolean(run.failed());
    }

    private static void writeText(DataOutputStream out, String text) throws IOException {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        out.writeInt(bytes.length);
        out.write(bytes);
    }

    /** Reads a checkpoint. The message of a refusal goes on from the file's name, as in "is damaged". */
    public static Contents read(Path file) throws IOException {
        byte[] bytes = verified(file);
        DataInputStream in =
                new DataInputStream(new ByteArrayInputStream(bytes, HEAD, bytes.length - HEAD - Integer.BYTES));
        try {
            int version = in.readInt();
            if (version > VERSION) {
                throw new Refusal("has format " + version + ", which only a later release of lindley can read");
            }
            int streamVersion = in.readInt();
            List<SavedRun> runs = new ArrayList<>();
            for (int left = in.readInt(); left > 0; left--) {
                runs.add(readRun(in, version));
            }
            if (version < 1 || in.available() > 0 || !runs.stream().allMatch(SavedRun::isConsistent)) {
                throw new Refusal(MALFORMED);
            }
            return new Contents(streamVersion, runs);
        } catch (EOFException | IllegalArgumentException | IllegalStateException malformed) {
            throw new Refusal(MALFORMED);
        }
    }

    /**
     * The file's bytes. The head is judged first, so that some large file of another kind is never loaded. The file is
     * opened once, since a run that saves puts another file under the same name.
     */
    private static byte[] verified(Path file) throws IOException {
        try (SeekableByteChannel channel = Files.newByteChannel(file)) {
            InputStream in = Channels.newInputStream(channel);
            checkHead(in.readNBytes(HEAD), channel.size());
            channel.position(0);
            byte[] bytes = in.readAllBytes();
            if (ByteBuffer.wrap(bytes).getInt(bytes.length - Integer.BYTES) != checksum(bytes)) {
                throw new Refusal("is damaged: its checksum does not match");
            }
            return bytes;
        }
    }

    private static void checkHead(byte[] head, long size) throws Refusal {
        int compared = Math.min(head.length, SIGNATURE.length);
        if (!Arrays.equals(head, 0, compared, SIGNATURE, 0, compared)) {
            throw new Refusal("is not a checkpoint, or is damaged: it does not begin as one does");
        }
        if (size < HEAD + Integer.BYTES) {
            throw new Refusal("is damaged: it is cut short, to " + size + " bytes");
        }
        long written = ByteBuffer.wrap(head).getLong(SIGNATURE.length);
        if (size != written) {
            throw new Refusal("is damaged: it " + (size < written ? "is cut short, to " : "has ") + size
                    + " bytes where its head says " + written);
        }
    }

    private static SavedRun readRun(DataInputStream in, int format) throws IOException {
        RunKey key = new RunKey(readText(in), readText(in), in.readLong(), readText(in), in.readLong(), in.readLong());
        List<EarlierPart> earlier = new ArrayList<>();
        for (int left = format == 1 ? 0 : in.readInt(); left > 0; left--) {
            earlier.add(new EarlierPart(
                    in.readInt(), readText(in), in.readLong(), in.readBoolean(), Tally.read(in, format)));
        }
        MergeTree chunks = new MergeTree();
        for (long left = in.readLong(); left != 0; left -= Long.highestOneBit(left)) {
            chunks.append(Long.highestOneBit(left), Tally.read(in, format));
        }
        ShortChunk shortChunk = in.readBoolean() ? new ShortChunk(in.readLong(), Tally.read(in, format)) : null;
        return new SavedRun(key, List.copyOf(earlier), chunks, shortChunk, in.readDouble(), in.readBoolean());
    }

    private static String readText(DataInputStream in) throws IOException {
        return new String(in.readNBytes(in.readInt()), StandardCharsets.UTF_8);
    }

    /** Of all but the last four bytes. */
    private static int checksum(byte[] file) {
        CRC32C crc = new CRC32C();
        crc.update(file, 0, file.length - Integer.BYTES);
        return (int) crc.getValue();
    }
}
