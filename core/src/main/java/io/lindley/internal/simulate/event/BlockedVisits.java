package io.lindley.internal.simulate.event;

import static io.lindley.internal.simulate.event.Frames.NEXT_BLOCKED;
import static io.lindley.internal.simulate.event.Frames.NONE;
import static io.lindley.internal.simulate.event.Frames.PREVIOUS_BLOCKED;

import io.lindley.network.Network;
import java.util.Arrays;

/** For each station that blocks, the frames that wait for room there, the first blocked first. */
final class BlockedVisits {
    private final Frames frames;
    private final boolean[] blocks;
    private final int[] firsts;
    private final int[] lasts;

    BlockedVisits(Frames frames, Network network) {
        this.frames = frames;
        blocks = new boolean[network.stations().size()];
        for (int station = 0; station < blocks.length; station++) {
            blocks[station] = network.stations().get(station).blocks();
        }
        firsts = new int[blocks.length];
        lasts = new int[blocks.length];
    }

    boolean blocks(int station) {
        return blocks[station];
    }

    boolean isEmpty(int station) {
        return firsts[station] == NONE;
    }

    int first(int station) {
        return firsts[station];
    }

    void add(int station, int frame) {
        link(station, lasts[station], frame);
        link(station, frame, NONE);
    }

    void remove(int station, int frame) {
        link(station, frames.get(frame, PREVIOUS_BLOCKED), frames.get(frame, NEXT_BLOCKED));
    }

    private void link(int station, int before, int after) {
        if (before == NONE) {
            firsts[station] = after;
        } else {
            frames.set(before, NEXT_BLOCKED, after);
        }
        if (after == NONE) {
            lasts[station] = before;
        } else {
            frames.set(after, PREVIOUS_BLOCKED, before);
        }
    }

    void clear() {
        Arrays.fill(firsts, NONE);
        Arrays.fill(lasts, NONE);
    }

    void copyFrom(BlockedVisits other) {
        System.arraycopy(other.firsts, 0, firsts, 0, firsts.length);
        System.arraycopy(other.lasts, 0, lasts, 0, lasts.length);
    }
}
