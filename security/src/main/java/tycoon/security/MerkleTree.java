package tycoon.security;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;

/** The Merkle tree of RFC 6962, whose root stands for a list and lets any one item be proved alone. */
public final class MerkleTree {
    private static final byte[] LEAF = {0};
    private static final byte[] NODE = {1};

    /** From the leaves up. A node without a sibling rises unchanged. */
    private final List<List<Digest>> levels = new ArrayList<>();

    public MerkleTree(List<Bytes> leaves) {
        if (leaves.isEmpty()) {
            throw new IllegalArgumentException("a tree needs a leaf");
        }
        List<Digest> level = leaves.stream().map(MerkleTree::hashLeaf).toList();
        levels.add(level);
        while (level.size() > 1) {
            List<Digest> parents = new ArrayList<>();
            for (int left = 0; left < level.size(); left += 2) {
                parents.add(left + 1 < level.size() ? hashNode(level.get(left), level.get(left + 1)) : level.get(left));
            }
            levels.add(parents);
            level = parents;
        }
    }

    public Digest root() {
        return levels.get(levels.size() - 1).get(0);
    }

    /** The siblings on the way from a leaf to the root. */
    public List<Digest> path(int index) {
        Objects.checkIndex(index, levels.get(0).size());
        List<Digest> path = new ArrayList<>();
        int position = index;
        for (List<Digest> level : levels) {
            if ((position ^ 1) < level.size()) {
                path.add(level.get(position ^ 1));
            }
            position /= 2;
        }
        return path;
    }

    /** Whether the path shows the leaf to stand at the index in a tree of that size and root. */
    public static boolean proves(Bytes leaf, long index, int size, List<Digest> path, Digest root) {
        if (index < 0 || index >= size) {
            return false;
        }
        Iterator<Digest> siblings = path.iterator();
        Digest hash = hashLeaf(leaf);
        long position = index;
        for (long width = size; width > 1; width = (width + 1) / 2) {
            if ((position ^ 1) < width) {
                if (!siblings.hasNext()) {
                    return false;
                }
                hash = position % 2 == 0 ? hashNode(hash, siblings.next()) : hashNode(siblings.next(), hash);
            }
            position /= 2;
        }
        return !siblings.hasNext() && hash.equals(root);
    }

    private static Digest hashLeaf(Bytes leaf) {
        return Digest.of(LEAF, leaf.toArray());
    }

    private static Digest hashNode(Digest left, Digest right) {
        return Digest.of(NODE, left.toArray(), right.toArray());
    }
}
