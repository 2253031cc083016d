package io.gridrdd.it.feed;

import io.gridrdd.it.support.TestClusters;
import io.gridrdd.testkit.GeodeCluster;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/**
 * One round of each fault, or seeded rounds with {@code -Dmirror.rounds}. docs/changes.md has the
 * command.
 */
class MirrorIT {
  @RegisterExtension
  static final GeodeCluster CLUSTER = TestClusters.dedicated(MirrorDrill.options());

  @TestFactory
  Stream<DynamicTest> theMirrorEndsUpEqualToItsSource(@TempDir Path checkpoints) {
    Random random = new Random(Long.getLong("mirror.seed", 1));
    MirrorDrill.FaultKind[] faults = MirrorDrill.FaultKind.values();
    MirrorDrill drill = new MirrorDrill(CLUSTER, checkpoints);
    return IntStream.range(0, Integer.getInteger("mirror.rounds", faults.length))
        .mapToObj(
            round -> {
              MirrorDrill.FaultKind fault =
                  faults[round < faults.length ? round : random.nextInt(faults.length)];
              return DynamicTest.dynamicTest(round + ": " + fault, () -> drill.run(fault, random));
            })
        .onClose(drill::close);
  }
}
