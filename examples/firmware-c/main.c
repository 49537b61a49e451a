/* A firmware loop that measures as often as the table allows.
 *
 *   sunfloor lut --config examples/cambridge.toml --out out
 *   cc -std=c99 -I out examples/firmware-c/main.c examples/firmware-c/desktop.c
 *
 * To port it, write the functions of board.h for your board.
 */
#include "board.h"
#include "sunfloor_lut.h"

/* The plan asks for a call at least once a day. An hour is well within that. */
#define LONGEST_SLEEP_MS UINT32_C(3600000)

int main(void)
{
    uint32_t waited_ms = 0; /* since the last measurement */
    while (board_running()) {
        const uint32_t interval_ms = sunfloor_wake_interval_ms(board_day_of_year(), board_soc_permille());
        uint32_t sleep_ms;
        if (interval_ms != UINT32_MAX && waited_ms >= interval_ms) {
            waited_ms = board_measure_and_send();
            continue;
        }
        sleep_ms = interval_ms - waited_ms;
        if (sleep_ms > LONGEST_SLEEP_MS || sleep_ms == 0) {
            sleep_ms = LONGEST_SLEEP_MS;
        }
        board_sleep(sleep_ms);
        waited_ms = sleep_ms < UINT32_MAX - waited_ms ? waited_ms + sleep_ms : UINT32_MAX;
    }
    return 0;
}
