package tycoon.security;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class MerkleTreeTest {
    private static List<Bytes> leaves(int count) {
        return IntStream.range(0, count)
                .mapToObj(i -> Bytes.of(("leaf " + i).getBytes(UTF_8)))
                .toList();
    }

    /** The recursive definition in RFC 6962, section 2.1. */
    private static Digest definedRoot(List<Bytes> leaves) {
        if (leaves.size() == 1) {
            return Digest.of(new byte[] {0}, leaves.get(0).toArray());
        }
        int split = Integer.highestOneBit(leaves.size() - 1);
        return Digest.of(
                new byte[] {1},
                definedRoot(leaves.subList(0, split)).toArray(),
                definedRoot(leaves.subList(split, leaves.size())).toArray());
    }

    @Property(seed = "2", tries = 150)
    void provesEachLeafInItsPlaceAndNowhereElse(@ForAll @IntRange(min = 1, max = 70) int size, @ForAll int pick) {
        List<Bytes> leaves = leaves(size);
        MerkleTree tree = new MerkleTree(leaves);
        int index = Math.floorMod(pick, size);
        List<Digest> path = tree.path(index);
        List<Digest> padded =
                Stream.concat(path.stream(), Stream.of(Digest.ZERO)).toList();

        assertThat(tree.root()).isEqualTo(definedRoot(leaves));
        assertThat(MerkleTree.proves(leaves.get(index), index, size, path, tree.root()))
                .isTrue();
        assertThat(MerkleTree.proves(leaves.get(index), index + 1, size, path, tree.root()))
                .isFalse();
        assertThat(MerkleTree.proves(leaves.get(index), index, size, padded, tree.root()))
                .isFalse();
        assertThat(MerkleTree.proves(Bytes.of(new byte[1]), index, size, path, tree.root()))
                .isFalse();
    }
}
