package dev.entente.engine.run;

import dev.entente.engine.cell.Cells;
import dev.entente.engine.cell.Clock;
import dev.entente.engine.cell.Hashes;
import dev.entente.engine.cell.Locking;
import dev.entente.engine.cell.Marks;
import dev.entente.engine.diagnostics.Counters;
import dev.entente.engine.diagnostics.Event;
import dev.entente.engine.diagnostics.FlightRecording;
import dev.entente.engine.diagnostics.NamedStats;
import dev.entente.engine.diagnostics.Names;
import dev.entente.engine.kernel.Blocks;
import dev.entente.engine.kernel.Call;
import dev.entente.engine.kernel.Contention;
import dev.entente.engine.kernel.History;
import dev.entente.engine.kernel.Observer;
import dev.entente.engine.kernel.ReadLog;
import dev.entente.engine.kernel.Reads;
import dev.entente.engine.kernel.Recorder;
import dev.entente.engine.kernel.RegisterPair;
import dev.entente.engine.kernel.Signal;
import dev.entente.engine.kernel.ThreadIdentity;
import dev.entente.engine.kernel.TopRankTicket;
import dev.entente.engine.kernel.Verdict;
import dev.entente.engine.kernel.View;
import dev.entente.engine.kernel.WriteLog;
import dev.entente.engine.kernel.Writes;
import dev.entente.engine.map.AbsenceStamps;
import dev.entente.engine.map.Directory;
import dev.entente.engine.map.Entry;
import dev.entente.engine.map.Immutability;
import dev.entente.engine.map.Index;
import dev.entente.engine.map.StripedCount;
import dev.entente.engine.map.Table;
import dev.entente.engine.overflow.Preload;
import dev.entente.engine.serial.Modes;
import dev.entente.engine.support.Parking;
import dev.entente.engine.support.SpinWait;
import dev.entente.engine.support.Workers;
import dev.entente.engine.variable.Chunks;
import dev.entente.engine.variable.LongCell;
import dev.entente.engine.waiting.WaitBudget;
import dev.entente.engine.waiting.Waiter;
import java.util.List;

/** Readies the engine before the first transaction. */
final class Startup {
  private Startup() {}

  static void run() {
    Preload.run(hosts());
    Modes.install(ThreadContexts::runningTransaction);
    // These use parts of the JDK that have initializers of their own.
    Initializers.isOnStack();
    Immutability.isCertain(0L);
  }

  /**
   * The engine's classes that have a static initializer or an {@link OutOfLine} class in them.
   * {@link Recorder} is here for speed: HotSpot inlines no method whose signature has an unloaded
   * class.
   */
  static List<Class<?>> hosts() {
    return List.of(
        AbsenceStamps.class,
        Attempt.class,
        AttemptEnd.class,
        Blocks.class,
        Call.class,
        Cells.class,
        Chunks.class,
        Clock.class,
        Contention.class,
        Counters.class,
        Directory.class,
        Entry.class,
        EntryPoint.class,
        Event.class,
        FlightRecording.class,
        Formatting.class,
        Hashes.class,
        HandOffs.class,
        Rehearsal.class,
        Workers.class,
        History.class,
        Hooks.class,
        Immutability.class,
        Index.class,
        Initializers.class,
        Locking.class,
        LongCell.class,
        Marks.class,
        Modes.class,
        NamedStats.class,
        Names.class,
        Observer.class,
        Parking.class,
        ReadLog.class,
        Reads.class,
        Recorder.class,
        RegisterPair.class,
        Runner.class,
        Signal.class,
        SpinWait.class,
        StripedCount.class,
        Table.class,
        ThreadIdentity.class,
        TopRankTicket.class,
        Verdict.class,
        View.class,
        WaitBudget.class,
        Waiter.class,
        WriteLog.class,
        Writes.class);
  }
}
