{-# LANGUAGE BangPatterns #-}

-- | The variable workloads on GHC's STM, speaking the protocol in Protocol.java.
-- The arguments are the number of threads, the number of cells and a 'Workload'.
module Main (main) where

import Control.Concurrent (forkOn, newEmptyMVar, putMVar, takeMVar)
import Control.Concurrent.STM
import Control.Exception (SomeException, throwIO, try)
import Control.Monad (forM, replicateM, unless, when)
import Data.Array (Array, elems, listArray)
import Data.Array.Base (numElements, unsafeAt)
import Data.Bits (shiftR, xor)
import Data.Int (Int64)
import Data.Word (Word64)
import GHC.Clock (getMonotonicTimeNSec)
import System.Environment (getArgs)
import System.Exit (die)
import System.IO (BufferMode (LineBuffering), hSetBuffering, stdout)
import System.Mem (getAllocationCounter, performMajorGC)

type Cells = Array Int (TVar Int)

data Workload
  = -- | Among this many cells, which start at the second number times the thread's index.
    Transfers !Int !Int
  | Sums !Int
  | Increments !Int
  deriving (Read)

-- | What one thread did in one turn.
data Part = Part {operations :: !Int, start :: !Word64, end :: !Word64, bytes :: !Int64}

initial, batch :: Int
initial = 1
batch = 32

-- | The finalizer of SplitMix64, which turns a counter into random bits.
mix :: Word64 -> Word64
mix = fold 31 . (* 0x94d049bb133111eb) . fold 27 . (* 0xbf58476d1ce4e5b9) . fold 30
  where
    fold distance bits = bits `xor` (bits `shiftR` distance)

-- | The random number below a bound that belongs to a seed and a position.
draw :: Word64 -> Int -> Int -> Int
draw seed position bound = fromIntegral ((bits * fromIntegral bound) `shiftR` 32)
  where
    bits = mix (seed + fromIntegral position * 0x9e3779b97f4a7c15) `shiftR` 32

-- | Runs an action for each number from zero to just below a count.
times :: Monad m => Int -> (Int -> m ()) -> m ()
times count action = go 0
  where
    go !index = when (index < count) (action index >> go (index + 1))
{-# INLINE times #-}

operation :: Workload -> Cells -> Int -> Word64 -> IO ()
operation workload !cells !thread !seed = case workload of
  Transfers count stride -> do
    let !source = unsafeAt cells (thread * stride + draw seed 0 count)
        !target = unsafeAt cells (thread * stride + draw seed 1 count)
    atomically (modifyTVar' source (subtract 1) >> modifyTVar' target (+ 1))
  Sums count -> do
    let !first = draw seed 0 (numElements cells - count)
        sumFrom !index !total
          | index == first + count = pure total
          | otherwise = readTVar (unsafeAt cells index) >>= sumFrom (index + 1) . (total +)
    total <- atomically (sumFrom first 0)
    unless (total == count * initial) $
      fail ("cells that nobody writes summed to " ++ show total)
  Increments count ->
    atomically . times count $ \position ->
      modifyTVar' (unsafeAt cells (draw seed position (numElements cells))) (+ 1)

-- | How much one operation adds to the total of all cells.
growth :: Workload -> Int
growth (Increments count) = count
growth _ = 0

-- | Each thread watches the clock itself: a timer would have to wait for a free capability.
work :: Workload -> Cells -> Word64 -> Int -> IO Part
work workload cells deadline thread = do
  allowance <- getAllocationCounter
  began <- getMonotonicTimeNSec
  let !seed = mix (began + fromIntegral thread)
      go !done = do
        times batch $ \index ->
          operation workload cells thread (seed + fromIntegral (done + index))
        now <- getMonotonicTimeNSec
        if now < deadline
          then go (done + batch)
          else Part (done + batch) began now . (allowance -) <$> getAllocationCounter
  go 0

takeTurn :: Workload -> Cells -> Int -> Word64 -> IO [Part]
takeTurn workload cells threads millis = do
  deadline <- (+ millis * 1000000) <$> getMonotonicTimeNSec
  outcomes <- forM [0 .. threads - 1] $ \thread -> do
    outcome <- newEmptyMVar
    _ <- forkOn thread (try (work workload cells deadline thread) >>= putMVar outcome)
    pure outcome
  forM outcomes $ \outcome ->
    takeMVar outcome >>= either (\failure -> throwIO (failure :: SomeException)) pure

verify :: Workload -> Cells -> Int -> IO ()
verify workload cells done = do
  total <- sum <$> mapM readTVarIO (elems cells)
  let expected = numElements cells * initial + done * growth workload
  unless (total == expected) $
    die ("the cells total " ++ show total ++ ", not " ++ show expected)

reply :: String -> IO ()
reply = putStrLn . ("@reply " ++)

obey :: Workload -> Cells -> Int -> Int -> IO ()
obey workload cells threads = go
  where
    go !done = do
      command <- getLine
      case words command of
        ["run", millis] -> do
          parts <- takeTurn workload cells threads (read millis)
          let count = sum (map operations parts)
              nanos = maximum (map end parts) - minimum (map start parts)
          reply . concat $
            ["operations=", show count, ";nanos=", show nanos, ";bytes=", show (sum (map bytes parts))]
          go (done + count)
        ["settle"] -> performMajorGC >> reply "" >> go done
        ["compilation"] -> reply "" >> go done
        ["finish"] -> verify workload cells done >> reply ""
        _ -> die ("unknown command: " ++ command)

main :: IO ()
main = do
  hSetBuffering stdout LineBuffering
  [threads, count, workload] <- getArgs
  cells <- listArray (0, read count - 1) <$> replicateM (read count) (newTVarIO initial)
  reply ""
  obey (read workload) cells (read threads) 0
