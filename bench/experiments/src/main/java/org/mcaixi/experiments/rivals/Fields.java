package org.mcaixi.experiments.rivals;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.mcaixi.io.ContainerException;

/** The parts of a rival's saved state that more than one of them has. */
final class Fields {
    private Fields() {}

    static void write(DataOutput out, double[] values) throws IOException {
        for (double value : values) {
            out.writeDouble(value);
        }
    }

    static void read(DataInput in, double[] values) throws IOException {
        for (int index = 0; index < values.length; index++) {
            values[index] = in.readDouble();
        }
    }

    @SuppressWarnings("EnumOrdinal") // The order of these enums' constants is part of the snapshot format.
    static void write(DataOutput out, Enum<?> constant) throws IOException {
        out.writeByte(constant.ordinal());
    }

    static <E extends Enum<E>> E constant(DataInput in, E[] constants) throws IOException {
        return constants[checked(in.readUnsignedByte(), constants.length)];
    }

    static int index(DataInput in, int size) throws IOException {
        return checked(in.readInt(), size);
    }

    private static int checked(int index, int size) throws IOException {
        if (index < 0 || index >= size) {
            throw ContainerException.corrupt("its player holds the index " + index + " of " + size);
        }
        return index;
    }
}
