package org.mcaixi.cli.version2;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.Map;
import org.mcaixi.io.ContainerInput;
import org.mcaixi.legacy.Version2Model;
import org.mcaixi.spec.EnvironmentSpec;
import org.mcaixi.spec.SpecCodec;

/** The model's bytes in a veteran's snapshot, found as {@code AgentCodec} says, and what it takes to read them. */
record SavedModel(EnvironmentSpec spec, double discount, byte[] bytes) {
    static SavedModel of(Veteran veteran) throws IOException {
        try (InputStream file = Files.newInputStream(veteran.file("aixi"))) {
            DataInputStream in = new DataInputStream(new ContainerInput(file));
            EnvironmentSpec spec = SpecCodec.read(in, 2);
            Map<String, String> settings = new HashMap<>();
            for (int left = in.readUnsignedShort(); left > 0; left--) {
                settings.put(in.readUTF(), in.readUTF());
            }
            int progress = 32 + (spec.hasEpisodes() ? 1 : 0);
            int extensions = 3;
            in.skipNBytes(progress + extensions);
            return new SavedModel(spec, Double.parseDouble(settings.get("discount")), in.readAllBytes());
        }
    }

    static DataInputStream input(byte[] bytes) {
        return new DataInputStream(new ByteArrayInputStream(bytes));
    }

    Version2Model read() throws IOException {
        return read(input(bytes));
    }

    Version2Model read(DataInputStream in) throws IOException {
        return Version2Model.read(in, spec, discount);
    }
}
