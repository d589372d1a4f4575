package org.mcaixi.io;

/**
 * The layout shared by {@link ContainerOutput} and {@link ContainerInput}. Numbers are big-endian.
 *
 * <pre>
 *   header  the 8 bytes of MAGIC, u16 version, u16 kind, check
 *   frame   u32 length of at most 65536, check, that many bytes, check
 *   end     a frame of length 0
 * </pre>
 *
 * The frames' bytes, joined together, are the payload. Each check is the u32 CRC-32C of everything before it but the
 * checks, so frames cannot be dropped or reordered. Small frames let a reader verify every byte before it acts on it,
 * without holding the file in memory.
 */
public final class Container {
    /** The format that this release writes, and the newest that it reads. */
    public static final int VERSION = 3;

    /** The payload is an agent. */
    public static final int AGENT = 1;

    /** The payload is a u32 length, that many bytes of a run's state, then the container of its agent, if any. */
    public static final int RUN = 2;

    /** The payload is a frozen policy. */
    public static final int POLICY = 3;

    /** As in PNG, the high bit and the line ends show up a transfer in text mode. */
    static final long MAGIC = 0x89_41_49_58_49_0d_0a_1aL;

    static final int MAX_FRAME = 1 << 16;

    private Container() {}
}
