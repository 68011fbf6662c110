package dev.entente.benchmarks.maps;

import java.util.SplittableRandom;

/** The endless workloads. Each draws its keys evenly from a set of which half are present. */
enum Mix {
  /** One operation: 90% look-ups, 5% puts and 5% removals. */
  MOSTLY_READS {
    @Override
    Object[] keys() {
      return Keys.integers(100_000);
    }

    @Override
    void fill(Batch batch, Object[] keys, SplittableRandom random) {
      batch.add(draw(random, 20, 1), keys[random.nextInt(keys.length)]);
    }
  },

  /** One to five operations: 25% look-ups, 50% puts and 25% removals. */
  MOSTLY_WRITES {
    @Override
    Object[] keys() {
      return Keys.strings(2_000_000);
    }

    @Override
    void fill(Batch batch, Object[] keys, SplittableRandom random) {
      for (int left = random.nextInt(Batch.CAPACITY); left >= 0; left--) {
        batch.add(draw(random, 4, 2), keys[random.nextInt(keys.length)]);
      }
    }
  };

  abstract Object[] keys();

  /** Adds one transaction's operations to an empty batch. */
  abstract void fill(Batch batch, Object[] keys, SplittableRandom random);

  /** Rolls a die on which one side is a removal, some are puts and the rest are look-ups. */
  private static Operation draw(SplittableRandom random, int sides, int puts) {
    int side = random.nextInt(sides);
    if (side > puts) {
      return Operation.GET;
    }
    return side == 0 ? Operation.REMOVE : Operation.PUT;
  }
}
