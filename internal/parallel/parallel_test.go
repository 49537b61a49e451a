package parallel

import (
	"context"
	"errors"
	"slices"
	"testing"
)

func TestResultsKeepTheirOrder(t *testing.T) {
	squares, err := MapWith(t.Context(), 3, Indices(6), func(_ context.Context, i int) (int, error) { return i * i, nil })
	if err != nil || !slices.Equal(squares, []int{0, 1, 4, 9, 16, 25}) {
		t.Errorf("got %v, %v", squares, err)
	}
}

func TestAFailureStopsLaterWorkButAnEarlierOneStillCounts(t *testing.T) {
	early, late := errors.New("early"), errors.New("late")
	started, stopped := make(chan struct{}), make(chan struct{})
	_, err := MapWith(t.Context(), 3, Indices(5), func(ctx context.Context, i int) (int, error) {
		switch i {
		case 0:
			<-stopped
			return 0, errors.Join(early, ctx.Err())
		case 1:
			<-started
			return 0, late
		case 2:
			close(started)
			<-ctx.Done()
			close(stopped)
			return 0, ctx.Err()
		}
		t.Errorf("%d was started after a failure", i)
		return 0, nil
	})
	if !errors.Is(err, early) || errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestAnEndedContextStartsNothing(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := Map(ctx, Indices(3), func(context.Context, int) (int, error) { panic("started") })
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
