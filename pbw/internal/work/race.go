package work

import "context"

// A Racer is one way to a result, with the steps that it gets in each turn.
type Racer struct {
	Turn int64
	Run  func(ctx context.Context)
}

// Race runs the racers in turns until one has ended, and abandons the others.
// It returns the position of that one, and the steps that were handed out to all.
func Race(ctx context.Context, racers ...Racer) (winner int, spent int64) {
	runs := make([]*Turns, len(racers))
	for i, racer := range racers {
		runs[i] = InTurns(ctx, racer.Run)
		defer runs[i].Stop()
	}
	for {
		for i, run := range runs {
			spent += racers[i].Turn
			if run.Take(racers[i].Turn) {
				return i, spent
			}
		}
	}
}
