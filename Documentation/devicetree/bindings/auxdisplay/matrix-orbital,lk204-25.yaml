# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/matrix-orbital,lk204-25.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Matrix Orbital alphanumeric display modules

maintainers:
  - Mtxorb maintainers <maintainers@users.noreply.mtxorb.example>

description:
  Character LCD, OLED and VFD modules with a controller of their own, on a UART
  or an I2C bus. Most also scan a keypad, drive general-purpose outputs and
  bridge to a 1-Wire bus. The node is a child of the UART or the I2C adapter.

properties:
  compatible:
    enum:
      - adafruit,usb-serial-backpack
      - matrix-orbital,lcd0821
      - matrix-orbital,lcd2021
      - matrix-orbital,lcd2041
      - matrix-orbital,lcd4021
      - matrix-orbital,lcd4041
      - matrix-orbital,lk082-12
      - matrix-orbital,lk162-12
      - matrix-orbital,lk162-12-tc
      - matrix-orbital,lk162-4t
      - matrix-orbital,lk162b-7t
      - matrix-orbital,lk202-24-usb
      - matrix-orbital,lk202-25
      - matrix-orbital,lk204-24-usb
      - matrix-orbital,lk204-25
      - matrix-orbital,lk204-25pc
      - matrix-orbital,lk204-7t-1u
      - matrix-orbital,lk204a-7t-1u
      - matrix-orbital,lk402-12
      - matrix-orbital,lk402-25
      - matrix-orbital,lk404-25
      - matrix-orbital,lk404-55
      - matrix-orbital,lk404-at
      - matrix-orbital,lk404b-25
      - matrix-orbital,moi
      - matrix-orbital,mos
      - matrix-orbital,mou
      - matrix-orbital,ok162-12
      - matrix-orbital,ok202-25
      - matrix-orbital,ok204-25
      - matrix-orbital,oled0821
      - matrix-orbital,oled2041
      - matrix-orbital,pk162-12
      - matrix-orbital,pk202-24-usb
      - matrix-orbital,pk202-25
      - matrix-orbital,pk204-25
      - matrix-orbital,vfd2021
      - matrix-orbital,vfd2041
      - matrix-orbital,vfd4021
      - matrix-orbital,vk162-12
      - matrix-orbital,vk202-24-usb
      - matrix-orbital,vk202-25
      - matrix-orbital,vk204-24-usb
      - matrix-orbital,vk204-25
      - matrix-orbital,vk246-25
      - matrix-orbital,vk402-12
      - matrix-orbital,xboard-i
      - matrix-orbital,xboard-s
      - matrix-orbital,xboard-u

  reg:
    description:
      The 7-bit address, on I2C only. The factory's is 0x28, which the manuals
      give in its 8-bit form, 0x50.
    maxItems: 1

  current-speed:
    description:
      The rate that the module is set to, on a UART only. The factory's is
      19200, or 9600 on the backpack. A module that should answer there and does
      not is looked for at other rates.

  vcc-supply:
    description: The module's power.

  display-width-chars:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The number of columns, on a board that comes in several sizes.
    minimum: 8
    maximum: 40
    default: 16

  display-height-chars:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The number of rows, on a board that comes in several sizes.
    minimum: 1
    maximum: 4
    default: 2

  default-brightness:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The brightness to start with, where 0 is dimmest. Without this property
      the module keeps its own.
    maximum: 255

  debounce-delay-ms:
    description: How long a key must be down to count, in steps of 6.554 ms.
    maximum: 1671

  linux,keymap:
    description:
      An entry of MATRIX_KEY(row, column, code) for each key, counted from 0.
      The matrix is 3x3 on the LK204-7T-1U. On the others it is 5x5, in the
      order of the key codes A to Y. The -24-USB models end at X.
    minItems: 1
    maxItems: 25

  gpio-controller: true

  '#gpio-cells':
    description:
      The line and its flags. Line 0 is the first output that no LED uses.
    const: 2

  gpio-line-names:
    minItems: 1
    maxItems: 7

  matrix-orbital,contrast:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The contrast to start with. Without this property the module keeps its own.
    maximum: 255

  matrix-orbital,idle-brightness:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The brightness of an idle panel, where 0 switches the light off. A board
      that cannot dim, or that stores each brightness, takes only 0.
    maximum: 255
    default: 0

  matrix-orbital,idle-timeout-ms:
    description:
      How long after the last key the panel becomes idle, which protects an OLED
      or a VFD from burn-in. It is at least 100, or 0 for never.
    maximum: 86400000
    default: 0

  matrix-orbital,no-return-line:
    type: boolean
    description:
      The module's transmit line is not connected, on a UART only. It cannot be
      found by asking, so nothing is sent at any other rate than its own.

  matrix-orbital,rom:
    $ref: /schemas/types.yaml#/definitions/string
    description:
      The character ROM, if it is not the model's usual one. The same model has
      shipped with either, and no command tells which.
    enum: [european, japanese]

  matrix-orbital,keypad-codes:
    $ref: /schemas/types.yaml#/definitions/uint8-array
    description:
      The codes that the module already holds for its keys, if they are not the
      factory's, since they cannot be read back. The press codes come first, row
      by row, and then the release codes. There are 25 of each, or 9 on the
      LK204-7T-1U. The -24-USB models have no 25th key, so 24 will do there.
    minItems: 18
    maxItems: 50
    items:
      minimum: 1

required:
  - compatible

dependencies:
  gpio-controller: ['#gpio-cells']

allOf:
  - $ref: /schemas/input/matrix-keymap.yaml#
  - $ref: /schemas/serial/serial-peripheral-props.yaml#

  # The modules can debounce for longer than the common schema allows.
  - if:
      properties:
        debounce-delay-ms:
          maximum: 999
    then:
      $ref: /schemas/input/input.yaml#

  - if:
      properties:
        matrix-orbital,idle-timeout-ms:
          minimum: 1
    then:
      properties:
        matrix-orbital,idle-timeout-ms:
          minimum: 100

  - if:
      required:
        - reg
    then:
      properties:
        current-speed: false
        matrix-orbital,no-return-line: false

  - if:
      properties:
        compatible:
          contains:
            pattern: ',(vfd|vk)'
    then:
      properties:
        default-brightness:
          maximum: 3
        matrix-orbital,idle-brightness:
          maximum: 3

  - if:
      properties:
        compatible:
          contains:
            pattern: ',(ok|oled|pk|vfd|vk)'
    then:
      properties:
        matrix-orbital,contrast: false

  - if:
      properties:
        compatible:
          contains:
            pattern: ',(lcd|oled|vfd)'
    then:
      properties:
        debounce-delay-ms: false
        linux,keymap: false
        matrix-orbital,keypad-codes: false
        gpio-line-names:
          maxItems: 1

  - if:
      properties:
        compatible:
          contains:
            const: matrix-orbital,lk204-7t-1u
    then:
      properties:
        gpio-line-names:
          maxItems: 3

  - if:
      properties:
        compatible:
          contains:
            pattern: ',(mo[isu]|xboard-.|usb-serial-backpack)$'
    then:
      properties:
        linux,keymap: false
        matrix-orbital,keypad-codes: false
    else:
      properties:
        display-width-chars: false
        display-height-chars: false

  - if:
      properties:
        compatible:
          contains:
            const: adafruit,usb-serial-backpack
    then:
      properties:
        reg: false
        matrix-orbital,idle-brightness:
          const: 0
        display-width-chars:
          maximum: 20
        gpio-line-names:
          maxItems: 4

  - if:
      properties:
        compatible:
          not:
            contains:
              const: matrix-orbital,vk202-24-usb
    then:
      properties:
        gpio-line-names:
          maxItems: 6

  # Few commands are confirmed for the other models, and debouncing is not one.
  - if:
      properties:
        compatible:
          not:
            contains:
              pattern: ',([lov]k[24]0[24]-25|lk204-7t-1u|(lcd|oled)0821|.*-24-usb)$'
    then:
      properties:
        debounce-delay-ms: false

  - if:
      properties:
        compatible:
          not:
            contains:
              anyOf:
                - pattern: ',([lov]k[24]0[24]-25|lk204-7t-1u|[a-z]+0821|(lcd|vfd)2041|pk162-12)$'
                - pattern: '-(24-usb|backpack)$'
    then:
      properties:
        default-brightness: false
        matrix-orbital,idle-brightness:
          const: 0

additionalProperties: false

examples:
  - |
    #include <dt-bindings/input/input.h>

    serial {
        display {
            compatible = "matrix-orbital,lk204-25";
            current-speed = <19200>;
            debounce-delay-ms = <30>;
            default-brightness = <200>;
            vcc-supply = <&reg_5v>;
            linux,keymap = <MATRIX_KEY(0, 0, KEY_UP)>,
                           <MATRIX_KEY(0, 1, KEY_DOWN)>,
                           <MATRIX_KEY(0, 2, KEY_ENTER)>;
            matrix-orbital,contrast = <140>;
            matrix-orbital,idle-brightness = <20>;
            matrix-orbital,idle-timeout-ms = <600000>;
            matrix-orbital,rom = "japanese";
        };
    };

  - |
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        display@28 {
            compatible = "matrix-orbital,lk204-7t-1u";
            reg = <0x28>;
            #gpio-cells = <2>;
            gpio-controller;
            gpio-line-names = "fan", "buzzer", "relay";
            matrix-orbital,keypad-codes =
                /bits/ 8 <1 2 3 4 5 6 7 8 9 11 12 13 14 15 16 17 18 19>;
        };
    };
