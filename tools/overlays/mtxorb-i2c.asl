// SPDX-License-Identifier: GPL-2.0
/*
 * An ACPI table for a module on an I2C adapter. Put the adapter's path in place
 * of \_SB.PCI0.I2C1; this prints it:
 *
 *   cat /sys/bus/i2c/devices/i2c-1/firmware_node/path
 *
 * "make overlays" builds the table, and the kernel's
 * admin-guide/acpi/ssdt-overlays.rst tells how to load it. The manuals' address
 * 0x50 is 0x28 here.
 */
DefinitionBlock ("", "SSDT", 2, "MTXORB", "I2C", 1)
{
	External (\_SB.PCI0.I2C1, DeviceObj)

	Scope (\_SB.PCI0.I2C1)
	{
		Device (LCD0)
		{
			Name (_HID, "PRP0001")
			Name (_CRS, ResourceTemplate () {
				I2cSerialBusV2 (0x28, ControllerInitiated, 100000,
						AddressingMode7Bit, "\\_SB.PCI0.I2C1")
			})
			Name (_DSD, Package () {
				ToUUID ("daffd814-6eba-4d8c-8a91-bc9bbf4aa301"),
				Package () {
					Package () { "compatible", "matrix-orbital,lk204-7t-1u" },
				}
			})
		}
	}
}
