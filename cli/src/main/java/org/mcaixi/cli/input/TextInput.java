package org.mcaixi.cli.input;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;

/** The one place where users' bytes become text, and where the length of a line is limited. */
public final class TextInput {
    private static final int SNIFFED_BYTES = 256;
    private static final char BYTE_ORDER_MARK = '\ufeff';

    private TextInput() {}

    /**
     * Reads UTF-8, UTF-16 or UTF-32, with or without a byte-order mark. What is not UTF-8 reads as the western code
     * page of Windows, which keeps the words of any other code page apart too.
     *
     * @param maxLine the most characters between line ends; a longer line is an {@link IOException} that names it
     */
    public static BufferedReader open(InputStream stream, int maxLine) throws IOException {
        return open(stream, maxLine, SNIFFED_BYTES);
    }

    /** The same for a process that waits for an answer to each line, and so cannot be read ahead of. No UTF-32. */
    public static BufferedReader openDialogue(InputStream stream, int maxLine) throws IOException {
        return open(stream, maxLine, 2);
    }

    /** By its first bytes and not its name, since browsers unpack a download and leave it called {@code .gz}. */
    public static InputStream unpacked(InputStream raw) throws IOException {
        InputStream in = new BufferedInputStream(raw);
        in.mark(2);
        boolean packed = (in.read() | in.read() << 8) == GZIPInputStream.GZIP_MAGIC;
        in.reset();
        return packed ? new GZIPInputStream(in) : in;
    }

    /** A whole file, with {@code \n} for line ends and without its {@code #} comments. */
    static String withoutComments(InputStream stream, int maxLine, int maxCharacters) throws IOException {
        BufferedReader reader = open(stream, maxLine);
        StringBuilder text = new StringBuilder();
        long read = 0;
        for (String line = reader.readLine(); line != null; line = reader.readLine()) {
            read += line.length() + 1;
            if (read > maxCharacters + 1L) {
                throw new IOException("the file is longer than the limit of " + maxCharacters + " characters");
            }
            int comment = line.indexOf('#');
            text.append(line, 0, comment < 0 ? line.length() : comment).append('\n');
        }
        return text.toString().replace('\u2212', '-');
    }

    private static BufferedReader open(InputStream stream, int maxLine, int sniffedBytes) throws IOException {
        InputStream in = new BufferedInputStream(stream);
        in.mark(sniffedBytes);
        Charset charset = charset(in.readNBytes(sniffedBytes));
        in.reset();
        Reader decoded = charset.equals(StandardCharsets.UTF_8)
                ? new InputStreamReader(in, new LenientUtf8())
                : new InputStreamReader(in, charset);
        BufferedReader reader = new BufferedReader(new LineLimit(decoded, maxLine));
        reader.mark(1);
        if (reader.read() != BYTE_ORDER_MARK) {
            reader.reset();
        }
        return reader;
    }

    private static Charset charset(byte[] head) throws IOException {
        String start = HexFormat.of().formatHex(head, 0, Math.min(4, head.length));
        if (start.equals("504b0304") || start.equals("d0cf11e0")) {
            throw new IOException("this is a workbook or an archive, not text; save it as CSV or plain text");
        }
        if (start.equals("fffe0000") || start.equals("0000feff")) {
            return Charset.forName(start.startsWith("ff") ? "UTF-32LE" : "UTF-32BE");
        }
        if (start.startsWith("fffe") || isMostlyZero(head, 1)) {
            return StandardCharsets.UTF_16LE;
        }
        return start.startsWith("feff") || isMostlyZero(head, 0) ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_8;
    }

    /** In UTF-16, every other byte of ASCII text is zero. */
    private static boolean isMostlyZero(byte[] head, int parity) {
        long zeros = IntStream.range(0, head.length / 2)
                .filter(pair -> head[2 * pair + parity] == 0)
                .count();
        return zeros > head.length / 4;
    }

    private static final class LenientUtf8 extends CharsetDecoder {
        private final CharsetDecoder strict = StandardCharsets.UTF_8.newDecoder();

        LenientUtf8() {
            super(StandardCharsets.UTF_8, 1, 1);
            onMalformedInput(CodingErrorAction.REPLACE); // For a character that the end of the file cuts short.
        }

        @Override
        protected CoderResult decodeLoop(ByteBuffer in, CharBuffer out) {
            CoderResult result = strict.decode(in, out, false);
            while (result.isError() && out.hasRemaining()) {
                out.put(new String(new byte[] {in.get()}, Charset.forName("windows-1252")));
                result = strict.decode(in, out, false);
            }
            return result.isError() ? CoderResult.OVERFLOW : result;
        }
    }

    private static final class LineLimit extends Reader {
        private final Reader in;
        private final int maxLine;
        private long line = 1;
        private int length;
        private char previous;

        LineLimit(Reader in, int maxLine) {
            this.in = in;
            this.maxLine = maxLine;
        }

        @Override
        public int read(char[] buffer, int offset, int count) throws IOException {
            int read = in.read(buffer, offset, count);
            for (int index = offset; index < offset + read; index++) {
                char next = buffer[index];
                if (next == '\r' || next == '\n') {
                    line += next == '\n' && previous == '\r' ? 0 : 1;
                    length = 0;
                } else if (++length > maxLine) {
                    throw new IOException("line " + line + " is longer than the limit of " + maxLine + " characters");
                }
                previous = next;
            }
            return read;
        }

        @Override
        public void close() throws IOException {
            in.close();
        }
    }
}
