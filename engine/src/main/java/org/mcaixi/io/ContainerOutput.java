package org.mcaixi.io;

import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.zip.CRC32C;

/** Wraps a payload in a {@link Container}. {@link #finish} ends it; the underlying stream is never closed. */
public final class ContainerOutput extends OutputStream {
    private final DataOutputStream out;
    private final CRC32C checksum = new CRC32C();
    private final byte[] frame = new byte[Container.MAX_FRAME];
    private int length;

    public ContainerOutput(OutputStream out, int kind) throws IOException {
        this.out = new DataOutputStream(out);
        ByteBuffer header = ByteBuffer.allocate(12).putLong(Container.MAGIC).putInt(Container.VERSION << 16 | kind);
        writeChecked(header.array(), header.capacity());
    }

    @Override
    public void write(int value) throws IOException {
        frame[length++] = (byte) value;
        if (length == frame.length) {
            writeFrame();
        }
    }

    @Override
    public void write(byte[] bytes, int offset, int count) throws IOException {
        for (int done = 0; done < count; ) {
            int part = Math.min(count - done, frame.length - length);
            System.arraycopy(bytes, offset + done, frame, length, part);
            length += part;
            done += part;
            if (length == frame.length) {
                writeFrame();
            }
        }
    }

    public void finish() throws IOException {
        if (length > 0) {
            writeFrame();
        }
        writeFrame();
        out.flush();
    }

    private void writeFrame() throws IOException {
        writeChecked(ByteBuffer.allocate(Integer.BYTES).putInt(length).array(), Integer.BYTES);
        writeChecked(frame, length);
        length = 0;
    }

    private void writeChecked(byte[] bytes, int count) throws IOException {
        checksum.update(bytes, 0, count);
        out.write(bytes, 0, count);
        out.writeInt((int) checksum.getValue());
    }
}
