package org.mcaixi.auto;

import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.DataOutputStream;
import java.io.OutputStream;
import org.junit.jupiter.api.Test;

class LentAgentTest {
    /** Closing it ends the loan just as a full heap does. */
    @Test
    void pagesThatItsOwnerHasTakenBackDoNotPassForASnapshot() {
        LentAgent lent = Drill.taught(Drill.Shape.BITS, 10).lend();
        lent.close();

        assertThatIOException()
                .isThrownBy(() -> lent.write(new DataOutputStream(OutputStream.nullOutputStream())))
                .withMessageContaining("heap");
    }
}
