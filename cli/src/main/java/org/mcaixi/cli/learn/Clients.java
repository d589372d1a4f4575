package org.mcaixi.cli.learn;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mcaixi.Actor;
import org.mcaixi.Agent;
import org.mcaixi.Ending;

/**
 * Teaches an agent a log's rows, through an actor for each client. An agent's percept is what a row saw after its
 * action together with what the client's next row saw before its own, so a row may have to wait for that one.
 */
final class Clients {
    private final Agent agent;

    /** For each field, whether it is seen before the action. */
    private final boolean[] before;

    private final boolean rowsWait;

    /** The one that has been silent longest comes first. */
    private final Map<String, Client> open = new LinkedHashMap<>(16, 0.75f, true);

    /** How many actors the agent has room for, once that is known. */
    private int most = Integer.MAX_VALUE;

    private long displaced;

    private static final class Client {
        final Actor actor;

        @Nullable
        Row waiting;

        Client(Actor actor) {
            this.actor = actor;
        }
    }

    Clients(Agent agent, Layout layout) {
        List<Column> fields = layout.fields();
        this.agent = agent;
        this.before = new boolean[fields.size()];
        for (int field = 0; field < before.length; field++) {
            before[field] = layout.role(fields.get(field).index()) == Role.BEFORE;
        }
        this.rowsWait = !layout.indices(Role.BEFORE).isEmpty();
    }

    void add(Row row) {
        Client client = open.get(row.client());
        if (client == null) {
            client = admit(row);
        }
        if (client.waiting != null) {
            record(client, client.waiting, row.opens() ? client.waiting : row);
        }
        if (row.opens() || !client.actor.isInEpisode()) {
            client.actor.beginEpisode(row.opening());
        }
        if (rowsWait && row.ending() == Ending.NONE) {
            client.waiting = row;
        } else {
            record(client, row, row);
        }
        if (row.ending() != Ending.NONE) {
            open.remove(row.client());
            client.actor.close();
        }
    }

    private Client admit(Row row) {
        Client client = new Client(newActor());
        if (rowsWait && !agent.spec().hasEpisodes()) {
            client.actor.observe(row.opening(), 0, Ending.NONE);
        }
        open.put(row.client(), client);
        return client;
    }

    private Actor newActor() {
        if (open.size() < most) {
            try {
                return agent.newActor();
            } catch (IllegalStateException noRoom) {
                if (open.isEmpty()) {
                    throw noRoom;
                }
                most = open.size();
            }
        }
        Iterator<Client> silent = open.values().iterator();
        dismiss(silent.next());
        silent.remove();
        displaced++;
        return agent.newActor();
    }

    private void record(Client client, Row row, Row next) {
        double[] observation = row.fields().clone();
        for (int field = 0; field < before.length; field++) {
            if (before[field]) {
                observation[field] = next.fields()[field];
            }
        }
        client.actor.record(row.action(), observation, row.reward(), row.ending());
        client.waiting = null;
    }

    /** No row says what came after a client's last, so what that one saw is taken to have stayed. */
    private void dismiss(Client client) {
        if (client.waiting != null) {
            record(client, client.waiting, client.waiting);
        }
        client.actor.close();
    }

    Optional<ServiceLog.Crowding> finish() {
        open.values().forEach(this::dismiss);
        open.clear();
        return displaced == 0 ? Optional.empty() : Optional.of(new ServiceLog.Crowding(most, displaced));
    }
}
