package dev.entente.engine.variable;

import dev.entente.engine.cell.Cell;
import dev.entente.engine.cell.Marks;
import org.jspecify.annotations.Nullable;

/**
 * One of many cells that come and go together, such as those of a map's keys. An observer marks
 * their group once, instead of each of them.
 */
public abstract class MemberCell extends RefCell {
  /** A cell that stands for all the members. Only its marks matter to them. */
  public final Cell group;

  protected MemberCell(Cell group, @Nullable Object initial) {
    super(initial);
    this.group = group;
  }

  /** Makes an empty member with a hash of the caller's choice. */
  protected MemberCell(Cell group, int hash) {
    super(hash);
    this.group = group;
  }

  /** Whether the cell has marks, or is a member of a group that has. */
  public static boolean isMarked(Cell cell) {
    return Marks.any(cell) || (cell instanceof MemberCell member && Marks.any(member.group));
  }
}
