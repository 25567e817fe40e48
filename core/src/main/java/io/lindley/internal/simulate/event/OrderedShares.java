package io.lindley.internal.simulate.event;

import java.util.Arrays;

/**
 * Customers that are all served at the same rate and also stand in an order: a treap by place (Seidel and Aragon 1996)
 * in which each node knows the least remaining work below it. Service is owed to a subtree until an operation descends
 * into it. Every operation takes O(log n) on average.
 */
final class OrderedShares {
    /** Node 0 stands for no node. */
    private static final int NONE = 0;

    private int[] left = new int[16];
    private int[] right = new int[16];
    private int[] count = new int[16];
    private int[] priority = new int[16];
    private double[] remaining = new double[16];
    private double[] least = new double[16];
    private double[] owedBelow = new double[16];
    private int[] slots = new int[16];
    private int nodes = 1;

    /** The first unused node. Each leads to the next through its left child. */
    private int firstFree = NONE;

    private int root = NONE;
    private int additions;
    private int lower;
    private int upper;
    private int taken;

    OrderedShares() {
        least[NONE] = Double.POSITIVE_INFINITY;
    }

    int count() {
        return count[root];
    }

    /** The least remaining work; infinite when empty. */
    double least() {
        return least[root];
    }

    void serve(double work) {
        serve(root, work);
    }

    /** Adds a customer with this many before it. */
    void add(int place, int slot, double work) {
        int node = firstFree;
        if (node == NONE) {
            reserve(nodes + 1);
            node = nodes++;
        } else {
            firstFree = left[node];
        }
        slots[node] = slot;
        remaining[node] = work;
        owedBelow[node] = 0;
        priority[node] = scramble(++additions);
        root = insert(root, place, node);
    }

    /** Removes the customer that has this many before it, and returns its slot. */
    int take(int place) {
        root = remove(root, place);
        left[taken] = firstFree;
        firstFree = taken;
        return slots[taken];
    }

    /** The remaining work of the one last taken. */
    double takenWork() {
        return remaining[taken];
    }

    int takeLeast() {
        return take(findLeast());
    }

    /** Finds the customer with the least remaining work, the last such if several tie, and returns its place. */
    private int findLeast() {
        int before = 0;
        int node = root;
        while (true) {
            settle(node);
            double leftLeast = least[left[node]];
            double rightLeast = least[right[node]];
            if (rightLeast <= remaining[node] && rightLeast <= leftLeast) {
                before += count[left[node]] + 1;
                node = right[node];
            } else if (remaining[node] <= leftLeast) {

                return before + count[left[node]];
            } else {
                node = left[node];
            }
        }
    }

    double work() {
        return work(root);
    }

    void clear() {
        root = NONE;
        nodes = 1;
        firstFree = NONE;
        // The tree's shape decides how service is rounded, so it must not depend on earlier paths.
        additions = 0;
    }

    private double work(int node) {
        if (node == NONE) {
            return 0;
        }
        settle(node);
        return work(left[node]) + remaining[node] + work(right[node]);
    }

    private int insert(int tree, int place, int node) {
        if (tree == NONE || priority[node] > priority[tree]) {
            split(tree, place);
            left[node] = lower;
            right[node] = upper;
            return update(node);
        }
        settle(tree);
        int before = count[left[tree]];
        if (place <= before) {
            left[tree] = insert(left[tree], place, node);
        } else {
            right[tree] = insert(right[tree], place - before - 1, node);
        }
        return update(tree);
    }

    /** Leaves the first {@code places} nodes of a tree in {@code lower}, and the rest in {@code upper}. */
    private void split(int tree, int places) {
        if (tree == NONE) {
            lower = NONE;
            upper = NONE;
            return;
        }
        settle(tree);
        int before = count[left[tree]];
        if (places <= before) {
            split(left[tree], places);
            left[tree] = upper;
            upper = update(tree);
        } else {
            split(right[tree], places - before - 1);
            right[tree] = lower;
            lower = update(tree);
        }
    }

    private int remove(int tree, int place) {
        settle(tree);
        int before = count[left[tree]];
        if (place == before) {
            taken = tree;
            return join(left[tree], right[tree]);
        }
        if (place < before) {
            left[tree] = remove(left[tree], place);
        } else {
            right[tree] = remove(right[tree], place - before - 1);
        }
        return update(tree);
    }

    private int join(int first, int second) {
        if (first == NONE || second == NONE) {
            return first == NONE ? second : first;
        }
        if (priority[first] > priority[second]) {
            settle(first);
            right[first] = join(right[first], second);
            return update(first);
        }
        settle(second);
        left[second] = join(first, left[second]);
        return update(second);
    }

    private void serve(int node, double work) {
        if (node != NONE) {
            remaining[node] = remaining[node] > work ? remaining[node] - work : 0;
            least[node] = least[node] > work ? least[node] - work : 0;
            owedBelow[node] += work;
        }
    }

    private void settle(int node) {
        serve(left[node], owedBelow[node]);
        serve(right[node], owedBelow[node]);
        owedBelow[node] = 0;
    }

    private int update(int node) {
        count[node] = count[left[node]] + 1 + count[right[node]];
        least[node] = Math.min(remaining[node], Math.min(least[left[node]], least[right[node]]));
        return node;
    }

    private static int scramble(int counter) {
        long mixed = counter * 0x9e3779b97f4a7c15L;
        return (int) (((mixed ^ (mixed >>> 32)) * 0xbf58476d1ce4e5b9L) >>> 32);
    }

    void copyFrom(OrderedShares other) {
        nodes = other.nodes;
        reserve(nodes);
        System.arraycopy(other.left, 0, left, 0, nodes);
        System.arraycopy(other.right, 0, right, 0, nodes);
        System.arraycopy(other.count, 0, count, 0, nodes);
        System.arraycopy(other.priority, 0, priority, 0, nodes);
        System.arraycopy(other.remaining, 0, remaining, 0, nodes);
        System.arraycopy(other.least, 0, least, 0, nodes);
        System.arraycopy(other.owedBelow, 0, owedBelow, 0, nodes);
        System.arraycopy(other.slots, 0, slots, 0, nodes);
        firstFree = other.firstFree;
        root = other.root;
        additions = other.additions;
    }

    private void reserve(int size) {
        if (size <= left.length) {
            return;
        }
        int capacity = Math.addExact(size, size / 2);
        slots = Arrays.copyOf(slots, capacity);
        left = Arrays.copyOf(left, capacity);
        right = Arrays.copyOf(right, capacity);
        count = Arrays.copyOf(count, capacity);
        priority = Arrays.copyOf(priority, capacity);
        remaining = Arrays.copyOf(remaining, capacity);
        least = Arrays.copyOf(least, capacity);
        owedBelow = Arrays.copyOf(owedBelow, capacity);
    }
}
