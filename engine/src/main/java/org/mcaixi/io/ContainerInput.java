package org.mcaixi.io;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.CRC32C;

/** Reads the payload of a {@link Container}, handing out only verified bytes and reading nothing past its end. */
public final class ContainerInput extends InputStream {
    private final InputStream in;
    private final CRC32C checksum = new CRC32C();
    private final ByteBuffer frame = ByteBuffer.allocate(Container.MAX_FRAME).limit(0);
    private final int version;
    private final int kind;
    private long offset;
    private boolean ended;

    /** Reads and checks the header. */
    public ContainerInput(InputStream in) throws IOException {
        this.in = in;
        readMagic();
        int versionAndKind = readChecked(Integer.BYTES).getInt();
        this.version = versionAndKind >>> 16;
        this.kind = versionAndKind & 0xffff;
        if (version > Container.VERSION) {
            throw new ContainerException(
                    ContainerException.Fault.TOO_NEW,
                    "the snapshot is too new: it has format version " + version + " and this release reads up to "
                            + Container.VERSION + "; upgrade to open it");
        }
        if (version == 0 || kind < Container.AGENT || kind > (version < 3 ? Container.RUN : Container.POLICY)) {
            throw ContainerException.corrupt("its header has version " + version + " and kind " + kind);
        }
    }

    /** Checks a whole file at the speed of the disk, so that damage is reported before any slow work. */
    public static void verify(Path file) throws IOException {
        try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
            new ContainerInput(in).transferTo(OutputStream.nullOutputStream());
            if (in.read() >= 0) {
                throw ContainerException.corrupt("there are bytes after its end");
            }
        }
    }

    /** The format that the payload is in, from 1 to {@link Container#VERSION}. */
    public int version() {
        return version;
    }

    /** {@link Container#AGENT}, {@link Container#RUN} or {@link Container#POLICY}. */
    public int kind() {
        return kind;
    }

    @Override
    public int read() throws IOException {
        return fill() ? frame.get() & 0xff : -1;
    }

    @Override
    public int read(byte[] bytes, int start, int count) throws IOException {
        if (count == 0) {
            return 0;
        }
        if (!fill()) {
            return -1;
        }
        int part = Math.min(count, frame.remaining());
        frame.get(bytes, start, part);
        return part;
    }

    /** Whether the payload has been read to its end. */
    public boolean isExhausted() throws IOException {
        return !fill();
    }

    /** Reads the container's end, which must come next. */
    public void finish() throws IOException {
        if (fill()) {
            throw ContainerException.corrupt("it holds more than it should");
        }
    }

    private void readMagic() throws IOException {
        byte[] magic = ByteBuffer.allocate(Long.BYTES).putLong(Container.MAGIC).array();
        byte[] found = in.readNBytes(magic.length);
        offset = found.length;
        if (!Arrays.equals(found, 0, found.length, magic, 0, found.length)) {
            throw new ContainerException(
                    ContainerException.Fault.FOREIGN, "not an aixi snapshot: it does not start as one does");
        }
        checksum.update(found);
    }

    private boolean fill() throws IOException {
        if (!frame.hasRemaining() && !ended) {
            int length = readChecked(Integer.BYTES).getInt();
            if (length < 0 || length > Container.MAX_FRAME) {
                throw ContainerException.corrupt("a frame claims " + Integer.toUnsignedString(length) + " bytes");
            }
            readChecked(length);
            ended = length == 0;
        }
        return frame.hasRemaining();
    }

    private ByteBuffer readChecked(int count) throws IOException {
        byte[] check = new byte[Integer.BYTES];
        readFully(frame.array(), count);
        readFully(check, check.length);
        checksum.update(frame.array(), 0, count);
        if (ByteBuffer.wrap(check).getInt() != (int) checksum.getValue()) {
            throw ContainerException.corrupt("the checksum at byte " + (offset - check.length) + " does not match");
        }
        return frame.clear().limit(count);
    }

    private void readFully(byte[] target, int count) throws IOException {
        int read = in.readNBytes(target, 0, count);
        offset += read;
        if (read < count) {
            throw ContainerException.truncated(offset);
        }
    }
}
