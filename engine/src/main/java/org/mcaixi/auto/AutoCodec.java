package org.mcaixi.auto;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Locale;
import org.mcaixi.auto.steps.Step;
import org.mcaixi.auto.turns.Member;
import org.mcaixi.io.ContainerException;
import org.mcaixi.legacy.InheritedPolicy;
import org.mcaixi.legacy.Version2Model;
import org.mcaixi.store.Archives;
import org.mcaixi.store.Persistent;

/**
 * Writes and reads an auto agent, in parts that each start with their name. All but the last say nothing of how this
 * engine lays its learners out. The last is the work in progress, which makes resuming exact. A reader with another
 * layout, or too small a budget, skips it and learns the steps again.
 *
 * <pre>
 *   steps             see StepLog.write
 *   present           one step with the present observation; its kind is MOVE if the last of the steps led to it
 *   log probability   f64
 *   inherited policy  bool is there one and, if so, see {@link InheritedPolicy#write}
 *   champion          the name of the policy that has earned most, such as "long"
 *   work              i32 layout, the i64 words of budget that it needs, i64 n, and n u64 words
 * </pre>
 */
public final class AutoCodec {
    /** Goes up with every change to a {@code persist} method, or to what the words that it keeps mean. */
    static final int LAYOUT = 1;

    private static final int FIRST_VERSION_WITH_PARTS = 3;

    private AutoCodec() {}

    public static void write(AutoAgent agent, DataOutput out) throws IOException {
        out.writeUTF("steps");
        agent.log.write(out);

        out.writeUTF("present");
        Step start = agent.perception.unloggedStart(agent.own);
        agent.log.writeStep(start, out);

        out.writeUTF("log probability");
        out.writeDouble(agent.logProbability);

        out.writeUTF("inherited policy");
        out.writeBoolean(agent.own.inherited != null);
        if (agent.own.inherited != null) {
            agent.own.inherited.write(out);
        }

        out.writeUTF("champion");
        out.writeUTF(agent.turns.champion().name().toLowerCase(Locale.ROOT));

        out.writeUTF("work");
        Persistent work = agent::persistDerived;
        out.writeInt(LAYOUT);
        out.writeLong(agent.learners.roomNeeded());
        out.writeLong(1 + Archives.words(work));
        out.writeLong(agent.hidden.roomNeeded());
        Archives.write(work, out);
    }

    /** @throws IllegalArgumentException if the steps do not fit the agent's budget */
    public static void read(AutoAgent agent, DataInput in, int version) throws IOException {
        if (version < FIRST_VERSION_WITH_PARTS) {
            Version2Migration.migrate(Version2Model.read(in, agent.spec(), agent.options.discount()), agent);
            return;
        }
        expect("steps", in);
        agent.log.read(in);

        expect("present", in);
        Step start = new Step(agent.inputs.count(), agent.spec().actions());
        agent.log.readStep(in, start);

        expect("log probability", in);
        agent.logProbability = in.readDouble();

        expect("inherited policy", in);
        if (in.readBoolean()) {
            agent.inherit(InheritedPolicy.read(in, agent.spec()));
        }

        expect("champion", in);
        String champion = in.readUTF();

        expect("work", in);
        if (!readWork(agent, in)) {
            agent.perception.relearn(start);
            for (Member member : Member.values()) {
                if (member.name().equalsIgnoreCase(champion) && agent.turns.has(member)) {
                    agent.appoint(member);
                }
            }
        }
    }

    private static boolean readWork(AutoAgent agent, DataInput in) throws IOException {
        int layout = in.readInt();
        long roomNeeded = in.readLong();
        long words = in.readLong();
        boolean fits = layout == LAYOUT && roomNeeded <= agent.budget.valueWords();
        words -= fits ? 1 : 0;
        if (fits && agent.hidden.hasRoom(in.readLong())) {
            Archives.read(agent::persistDerived, in);
            return true;
        }
        for (long word = 0; word < words; word++) {
            in.readLong();
        }
        return false;
    }

    private static void expect(String part, DataInput in) throws IOException {
        if (!in.readUTF().equals(part)) {
            throw ContainerException.corrupt("its part '" + part + "' is missing");
        }
    }
}
