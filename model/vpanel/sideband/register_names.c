#include "register_names.h"

#include <stddef.h>

#include "base/text.h"

const char *pnl_register_name(uint32_t address)
{
    static const struct {
        uint32_t first, last;
        const char *name;
    } names[] = {{0x000, 0x000, "capabilities"},
                 {0x001, 0x001, "highest rate"},
                 {0x002, 0x002, "most lanes"},
                 {0x003, 0x00c, "capabilities"},
                 {0x00d, 0x00d, "eDP capabilities"},
                 {0x00e, 0x00e, "training wait"},
                 {0x010, 0x01f, "rate table"},
                 {0x060, 0x06f, "DSC support"},
                 {0x070, 0x070, "PSR support"},
                 {0x071, 0x071, "PSR set-up time"},
                 {0x100, 0x100, "rate, lanes"},
                 {0x101, 0x101, "lanes, framing"},
                 {0x102, 0x102, "training pattern"},
                 {0x103, 0x106, "drive levels"},
                 {0x107, 0x107, "spread, coding"},
                 {0x108, 0x108, "coding"},
                 {0x10a, 0x10a, "eDP settings"},
                 {0x115, 0x115, "rate index"},
                 {0x160, 0x160, "DSC enable"},
                 {0x170, 0x170, "PSR enable"},
                 {0x200, 0x200, "sink and link status"},
                 {0x201, 0x201, "IRQ causes"},
                 {0x202, 0x205, "link status"},
                 {0x206, 0x207, "levels wanted"},
                 {0x240, 0x246, "frame CRC"},
                 {0x270, 0x270, "CRC start"},
                 {0x300, 0x30b, "source OUI"},
                 {0x400, 0x40b, "sink OUI"},
                 {0x600, 0x600, "power"},
                 {0x700, 0x700, "eDP revision"},
                 {0x701, 0x702, "backlight capabilities"},
                 {0x720, 0x720, "backlight enable"},
                 {0x721, 0x721, "backlight mode"},
                 {0x722, 0x723, "brightness"},
                 {0x724, 0x726, "PWM bits"},
                 {0x727, 0x727, "backlight status"},
                 {0x728, 0x728, "PWM divider"},
                 {0x72a, 0x72f, "PWM frequency limits"},
                 {0x7a4, 0x7a4, "MSO links"},
                 {0x2006, 0x2006, "PSR errors"},
                 {0x2007, 0x2007, "PSR events"},
                 {0x2008, 0x2008, "PSR state"},
                 {0x2009, 0x2009, "PSR resync frames"},
                 {0x200c, 0x200f, "link status, ESI"},
                 {0x2200, 0x220f, "extended capabilities"}};
    for (size_t i = 0; i < PNL_COUNT(names); i++)
        if (address >= names[i].first && address <= names[i].last)
            return names[i].name;
    return "DPCD";
}
