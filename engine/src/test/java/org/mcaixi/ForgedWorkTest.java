package org.mcaixi;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.mcaixi.io.Container;
import org.mcaixi.io.ContainerInput;
import org.mcaixi.io.ContainerOutput;

/** An auto agent's work in progress, with a wrong word under right checksums. */
class ForgedWorkTest {
    @Test
    void itOpensOrIsRefusedCleanly() throws IOException {
        Agent agent = Plays.taught(Agent.builder(Plays.SPEC).preset(Settings::auto), 5);
        byte[] payload = new ContainerInput(new ByteArrayInputStream(Plays.snapshot(agent))).readAllBytes();
        int work = new String(payload, StandardCharsets.ISO_8859_1).indexOf("\0\4work");
        int refused = 0;
        for (int at = payload.length - Long.BYTES; at > work + 3 * Long.BYTES; at -= Long.BYTES) {
            ByteArrayOutputStream forged = new ByteArrayOutputStream();
            ContainerOutput container = new ContainerOutput(forged, Container.AGENT);
            container.write(ByteBuffer.wrap(payload.clone()).putLong(at, 99).array());
            container.finish();
            try {
                Agent.load(new ByteArrayInputStream(forged.toByteArray())).close();
            } catch (IOException clean) {
                assertThat(clean).hasMessageContaining("snapshot");
                refused++;
            }
        }
        assertThat(refused).isPositive();
    }
}
