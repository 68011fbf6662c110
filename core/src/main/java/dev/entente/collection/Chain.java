package dev.entente.collection;

import dev.entente.engine.variable.Part;
import dev.entente.engine.variable.RefCell;

/**
 * Stands for all the {@link Link}s of one queue or broadcast, as their {@linkplain
 * dev.entente.engine.variable.MemberCell group}. It is never written, but every commit to a link
 * looks at it, so it is padded as an {@link End} is.
 *
 * <p>An item stays in one link for as long as it is queued, so that link's sequence identifies it.
 * An observer of a queue's chain and head can therefore follow each commit:
 *
 * <ol>
 *   <li>A link that changes from null to a node has gained its item.
 *   <li>A link that changes from a node to null has lost its item.
 *   <li>A link that changes from one node to another has kept its item.
 *   <li>Then the items of all links before the head's new {@linkplain Front#linkOf link} are gone.
 * </ol>
 *
 * <p>The commit that closes the queue moves the tail to a link that {@link Link#isClosed}.
 */
@SuppressWarnings({"UnusedVariable", "MultiVariableDeclaration"}) // the padding
final class Chain extends RefCell implements Part {
  private long pad0, pad1, pad2, pad3, pad4, pad5, pad6, pad7;

  private final Object whole;

  Chain(Object whole) {
    super(null);
    this.whole = whole;
  }

  @Override
  public Object whole() {
    return whole;
  }

  @Override
  public String role() {
    return ".items";
  }
}
