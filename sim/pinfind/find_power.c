/* find_power.c: supplies, backlight, HPD, AUX and DDC go by their names. */
#include "finder.h"

void find_power(struct finder *finder)
{
    static const struct {
        int role;
        const char *words;
    } pins[] = {
        {ROLE_VDD,
         "vdd lcdvdd vdden vddenable lcdvcc vlcd lcdvccs vcc vccen pwren poweren panelpower"},
        {ROLE_VLED, "vled vleden ledvcc ledvccs vbl blpwr blpower ledpower"},
        {ROLE_PWM, "pwm blpwm ledpwm backlightpwm vpwm"},
        {ROLE_LED_EN, "leden ledenable blen blenable blon backlighten backlightenable bklten"},
        {ROLE_HPD, "hpd dphpd edphpd"},
        {ROLE_AUX, "aux auxp auxch auxline dpaux dpauxp edpaux edpauxp"},
        {ROLE_VIDEO, "video videook videoen videovalid linken linkon lvdsen"},
        {ROLE_SCL, "scl ddcscl ddcclk edidscl edidclk i2cscl"},
        {ROLE_SDA, "sda ddcsda ddcdata edidsda ediddata i2csda"},
        {ROLE_AUX_IN, "auxin auxi auxrx auxchin auxchrx"},
    };
    finder_mark_named(finder, ROLE_VDD, ROLE_COUNT - 1, true);
    for (size_t i = 0; i < PNL_COUNT(pins); i++) {
        struct ranking ranking = {0};
        for (size_t n = 0;
             n < finder->scan->watched_count && roles_want(&finder->roles, pins[i].role); n++) {
            const struct net *net = finder->scan->watched[n];
            const bool is_supply = net->vars->is_real && pins[i].role <= ROLE_VLED;
            const int score =
                is_supply || net->width == 1 ? name_score(net->name, pins[i].words) : 0;
            if (score > PLAUSIBLY_NAMED)
                ranking_add(&ranking, finder->scan, tap_whole(net),
                            score + finder_proximity(net, NULL) + POWER_VOLTAGE * is_supply);
        }
        /* "video_valid" is also a common name for DE, which changes on every line. */
        if (ranking.best.net && (pins[i].role != ROLE_VIDEO ||
                                 (roles_have(&finder->roles, ROLE_VDD) &&
                                  scan_stats(finder->scan, ranking.best)->changes <= RARE_CHANGES)))
            roles_add(&finder->roles, pins[i].role, ranking.best);
    }
}
