package org.mcaixi.spec;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * Writes and reads the spec in an agent's snapshot. What it reads grows with the bytes that are there, not a claim.
 *
 * <pre>
 *   u32 actions
 *   without fields  u8 observation bits, u32 n, n f64 rewards; if n is 0, the i64 lowest and highest reward
 *   with fields     the byte 255, u16 n, n fields, u32 reward bins and, unless that is 0, two f64 bounds
 *   from version 2  u8 flags: 1 for episodes, and 2 for a label, which follows as a u32 length and UTF-16 text
 * </pre>
 *
 * A field is a name, u32 values, bool is real and, if so, two f64 bounds. An unbounded field has 1 value and infinite
 * bounds.
 */
public final class SpecCodec {
    /** The first format with flags after the spec. */
    private static final int FLAGS_VERSION = 2;

    private static final int EPISODES = 1;
    private static final int LABEL = 2;

    /** In place of the observation's bits. */
    private static final int FIELDS = 255;

    private SpecCodec() {}

    public static void write(EnvironmentSpec spec, DataOutput out) throws IOException {
        out.writeInt(spec.actions());
        out.writeByte(spec.hasFields() ? FIELDS : spec.observationBits());
        if (spec.hasFields()) {
            writeFields(spec, out);
        } else {
            writeRewards(spec, out);
        }
        out.writeByte((spec.hasEpisodes() ? EPISODES : 0) | (spec.label().isEmpty() ? 0 : LABEL));
        if (!spec.label().isEmpty()) {
            out.writeInt(spec.label().length());
            out.writeChars(spec.label());
        }
    }

    private static void writeRewards(EnvironmentSpec spec, DataOutput out) throws IOException {
        double[] table = spec.rewardTable();
        out.writeInt(table.length);
        for (double reward : table) {
            out.writeDouble(reward);
        }
        if (table.length == 0) {
            out.writeLong((long) spec.minReward());
            out.writeLong((long) spec.maxReward());
        }
    }

    private static void writeFields(EnvironmentSpec spec, DataOutput out) throws IOException {
        out.writeShort(spec.fields().size());
        for (FieldSpec field : spec.fields()) {
            out.writeUTF(field.name());
            out.writeInt(field.values());
            out.writeBoolean(field.isReal());
            if (field.isReal()) {
                out.writeDouble(field.min());
                out.writeDouble(field.max());
            }
        }
        int bins = spec.rewardTable().length;
        out.writeInt(bins);
        if (bins > 0) {
            out.writeDouble(spec.minReward());
            out.writeDouble(spec.maxReward());
        }
    }

    /** @throws IllegalArgumentException if the spec breaks a rule */
    public static EnvironmentSpec read(DataInput in, int version) throws IOException {
        int actions = in.readInt();
        int bits = in.readUnsignedByte();
        EnvironmentSpec plain = bits == FIELDS ? readFields(actions, in) : readRewards(actions, bits, in);
        int flags = version >= FLAGS_VERSION ? in.readUnsignedByte() : 0;
        EnvironmentSpec spec = (flags & EPISODES) != 0 ? plain.withEpisodes() : plain;
        return (flags & LABEL) != 0 ? spec.withLabel(readLabel(in)) : spec;
    }

    private static EnvironmentSpec readRewards(int actions, int observationBits, DataInput in) throws IOException {
        int tableSize = in.readInt();
        if (tableSize == 0) {
            return EnvironmentSpec.of(actions, observationBits, in.readLong(), in.readLong());
        }
        DoubleStream.Builder table = DoubleStream.builder();
        for (int index = 0; index < tableSize; index++) {
            table.add(in.readDouble());
        }
        return EnvironmentSpec.ofRewardTable(
                actions, observationBits, table.build().toArray());
    }

    private static EnvironmentSpec readFields(int actions, DataInput in) throws IOException {
        List<FieldSpec> fields = new ArrayList<>();
        for (int remaining = in.readUnsignedShort(); remaining > 0; remaining--) {
            String name = in.readUTF();
            int values = in.readInt();
            fields.add(in.readBoolean() ? readRealField(name, values, in) : FieldSpec.discrete(name, values));
        }
        int bins = in.readInt();
        return bins == 0
                ? EnvironmentSpec.ofFields(actions, fields)
                : EnvironmentSpec.ofFields(actions, fields, in.readDouble(), in.readDouble(), bins);
    }

    private static FieldSpec readRealField(String name, int bins, DataInput in) throws IOException {
        double min = in.readDouble();
        double max = in.readDouble();
        boolean unbounded = min == Double.NEGATIVE_INFINITY && max == Double.POSITIVE_INFINITY;
        return unbounded ? FieldSpec.real(name) : FieldSpec.real(name, min, max, bins);
    }

    private static String readLabel(DataInput in) throws IOException {
        StringBuilder label = new StringBuilder();
        for (int remaining = in.readInt(); remaining > 0; remaining--) {
            label.append(in.readChar());
        }
        return label.toString();
    }
}
