package dev.entente;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks an interface for which {@code entente-processor} generates a transactional struct: one
 * object that holds the fields, unboxed, beside one lock word.
 *
 * <pre>
 * &#64;Struct
 * interface Account {
 *   String owner();                      // an immutable field
 *
 *   long balance(Txn tx);                // a mutable field has a getter
 *   void setBalance(Txn tx, long value); // and a setter
 * }
 *
 * Account account = AccountStruct.of("Ann", 100);
 * </pre>
 *
 * <p>Every abstract method, declared or inherited, must have one of these three forms. A getter may
 * also be named {@code getBalance} or {@code isOpen}. Default and static methods are left alone.
 *
 * <p>The generated class is in the same package; for a nested {@code Bank.Account} it is {@code
 * Bank_AccountStruct}. Its method {@code of} takes the initial values in the order of the getters,
 * inherited ones first, inside a transaction or outside. No rollback undoes them. Where JSpecify's
 * annotations say that a field is not null, {@code of} and the setter throw {@link
 * NullPointerException} for null.
 *
 * <p>A commit to one mutable field conflicts with a read of any, and wakes their waiters. A struct
 * equals only itself. Its {@code toString} shows the last committed values, and takes no part in a
 * transaction.
 *
 * @see TStruct
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
public @interface Struct {}
