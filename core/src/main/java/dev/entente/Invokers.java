package dev.entente;

import dev.entente.engine.kernel.Handle;
import dev.entente.engine.kernel.Invoker;
import dev.entente.engine.kernel.Transaction;
import org.jspecify.annotations.Nullable;

/** Lets the engine call the two public types of body. */
final class Invokers {
  private static final OfAction<?> OF_ACTION = new OfAction<>();
  private static final OfFunction<?, ?> OF_FUNCTION = new OfFunction<>();

  private Invokers() {}

  @SuppressWarnings("unchecked") // stateless
  static <X extends Exception> Invoker<TxnAction<X>, @Nullable Void, X> ofAction() {
    return (OfAction<X>) OF_ACTION;
  }

  @SuppressWarnings("unchecked") // stateless
  static <R extends @Nullable Object, X extends Exception>
      Invoker<TxnFunction<R, X>, R, X> ofFunction() {
    return (OfFunction<R, X>) OF_FUNCTION;
  }

  private static final class OfAction<X extends Exception>
      implements Invoker<TxnAction<X>, @Nullable Void, X> {
    @Override
    public Handle newHandle(Transaction transaction) {
      return new Txn(transaction);
    }

    @Override
    @SuppressWarnings("NullAway") // it cannot see that R is nullable here
    public @Nullable Void invoke(TxnAction<X> body, Handle handle) throws X {
      body.run((Txn) handle);
      return null;
    }
  }

  private static final class OfFunction<R extends @Nullable Object, X extends Exception>
      implements Invoker<TxnFunction<R, X>, R, X> {
    @Override
    public Handle newHandle(Transaction transaction) {
      return new Txn(transaction);
    }

    @Override
    public R invoke(TxnFunction<R, X> body, Handle handle) throws X {
      return body.apply((Txn) handle);
    }
  }
}
