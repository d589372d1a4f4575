package org.mcaixi.cli.serve;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Locale;

/** How a run of numbers may be written in an array of the JSON protocol: as little-endian bytes, in base64. */
enum Packing {
    UINT8(Byte.BYTES),
    INT32(Integer.BYTES),
    FLOAT32(Float.BYTES),
    FLOAT64(Double.BYTES);

    static final List<Packing> ALL = List.of(values());
    static final List<String> KEYS = ALL.stream().map(packing -> packing.key).toList();

    final String key = name().toLowerCase(Locale.ROOT);

    private final int width;

    Packing(int width) {
        this.width = width;
    }

    /** @param place names the text in an error */
    double[] unpack(String place, String text) {
        ByteBuffer bytes = ByteBuffer.wrap(decode(place, text)).order(ByteOrder.LITTLE_ENDIAN);
        if (bytes.remaining() % width != 0) {
            throw new IllegalArgumentException(
                    place + " must have " + width + " bytes for each number, but had " + bytes.remaining());
        }
        double[] numbers = new double[bytes.remaining() / width];
        Arrays.setAll(numbers, index -> numberAt(bytes, index * width));
        return numbers;
    }

    private double numberAt(ByteBuffer bytes, int at) {
        return switch (this) {
            case UINT8 -> Byte.toUnsignedInt(bytes.get(at));
            case INT32 -> bytes.getInt(at);
            case FLOAT32 -> (double) bytes.getFloat(at);
            case FLOAT64 -> bytes.getDouble(at);
        };
    }

    private static byte[] decode(String place, String text) {
        try {
            return Base64.getDecoder().decode(text);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(place + " must be in base64: " + e.getMessage(), e);
        }
    }
}
