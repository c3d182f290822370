/* Keeps a panel going between the frames of `play`: steps it, prints its events and its status. */
#ifndef CLI_PLAYER_H
#define CLI_PLAYER_H

#include "cli.h"

typedef struct player {
    const cli_context *cli;
    bool prints_events, shows_status;
    bool is_finishing; /* no more frames will come */
    bool is_away;
    uint64_t away_since_us;
    int refusals;
    uint64_t refused_us;
    bool warned_of_absence, warned_of_loss, warned_of_reduction;
    uint64_t status_drawn_us;
} player;

/* cli->lcd is open. */
player player_start(const cli_context *cli);

/* These step the panel while they wait, and return early, with CLI_OK, when a stop is requested. */

/* Waits until a time on the panel's clock. It steps at least once. */
cli_result player_wait_until(player *play, uint64_t due_us);
/* Waits until `descriptor` can be read. Meanwhile a simulator keeps to real time. */
cli_result player_wait_for_input(player *play, int descriptor);
/* Waits until the panel shows the last frame. */
cli_result player_settle(player *play);

/* Drops what has not been sent, so that closing is prompt, and leaves the last status line. */
void player_stop(player *play);

#endif
