package stickbreak.core.internal.mixture.refit;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import stickbreak.core.internal.mixture.model.Model;
import stickbreak.core.internal.runtime.data.Chunk;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.engine.Pass;
import stickbreak.core.internal.runtime.engine.Table;
import stickbreak.core.internal.runtime.math.Keys;

/** An earlier model, brought to bear on today's table. */
public final class Refit {
  private final Table table;
  private final Model earlier;
  private final Translation translation;

  /** Refuses a model of other columns. */
  public Refit(Table table, Model earlier) {
    this.table = table;
    this.earlier = earlier;
    translation = new Translation(table.columnNames(), table.roles(), earlier);
  }

  /**
   * The earlier model's component for each of these rows, by id. Rows that it cannot score have
   * none.
   */
  public Map<Long, Integer> components(Rows rows) {
    return table.scan(
        new Labelling(earlier, translation, Arrays.stream(rows.ids()).sorted().toArray()));
  }

  /** Today's model, grouped as the earlier one was wherever the rows show nothing new. */
  public Model inherit(Model today, long seed) {
    return new Inheritance(today, earlier, references(today, seed).score(table)).model();
  }

  private ReferenceRows references(Model today, long seed) {
    return new ReferenceRows(today, earlier, translation, Keys.of(seed, Keys.Purpose.ALIGNMENT));
  }

  /**
   * Aligns today's clusters with the earlier ones, through reference rows that both models score.
   */
  public Lineage align(Model today, long seed) {
    return new Lineage(today, earlier, translation, references(today, seed).score(table));
  }

  private record Labelling(Model earlier, Translation translation, long[] ids)
      implements Pass<Chunk, Map<Long, Integer>> {
    @Override
    public Map<Long, Integer> apply(Chunk chunk) {
      Map<Long, Integer> components = new HashMap<>();
      for (long id : ids) {
        if (id >= chunk.firstRow() && id < chunk.firstRow() + chunk.size()) {
          earlier
              .tryScore(translation.toEarlier(chunk.row((int) (id - chunk.firstRow()))))
              .ifPresent(score -> components.put(id, score.component()));
        }
      }
      return components;
    }

    @Override
    public Map<Long, Integer> combine(Map<Long, Integer> first, Map<Long, Integer> second) {
      Map<Long, Integer> both = new HashMap<>(first);
      both.putAll(second);
      return both;
    }
  }
}
